import type { Process } from '../../../process.ts';
import { clearanceEvents } from './events.ts';
import { clearanceLetters } from './letters.ts';
import { clearanceWords } from './words.ts';

export const clearanceProcess: Process = {
  name: 'co-clearance',
  title: ['Paz y salvo', 'Clearance'],
  workflow: 'colombiaClearance',
  keyField: 'requestId',
  events: clearanceEvents,
  words: clearanceWords,
  letters: clearanceLetters,
};
