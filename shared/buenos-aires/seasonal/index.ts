import type { Process } from '../../process.ts';
import { seasonalEvents } from './events.ts';
import { seasonalLetters } from './letters.ts';
import { seasonalWords } from './words.ts';

export const seasonalProcess: Process = {
  name: 'ar-seasonal',
  title: ['Revisión estacional', 'Seasonal review'],
  workflow: 'buenosAiresSeasonal',
  events: seasonalEvents,
  readsSchedules: true,
  words: seasonalWords,
  letters: seasonalLetters,
};
