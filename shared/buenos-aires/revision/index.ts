import type { Process } from '../../process.ts';
import { revisionEvents } from './events.ts';
import { revisionWords } from './words.ts';

export const revisionProcess: Process = {
  name: 'ar-revision',
  title: ['Aprobación de un cuadro tarifario', 'Approval of a schedule'],
  workflow: 'buenosAiresRevision',
  events: revisionEvents,
  keyField: 'revisionId',
  words: revisionWords,
};
