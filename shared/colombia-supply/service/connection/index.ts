import type { Process } from '../../../process.ts';
import { connectionEvents } from './events.ts';
import { connectionLetters } from './letters.ts';
import { connectionWords } from './words.ts';

export const connectionProcess: Process = {
  name: 'co-connection',
  title: ['Nueva conexión', 'New connection'],
  workflow: 'colombiaConnection',
  keyField: 'requestId',
  events: connectionEvents,
  words: connectionWords,
  letters: connectionLetters,
};
