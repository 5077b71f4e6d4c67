import type { Process } from '../../../process.ts';
import { worksEvents } from './events.ts';
import { worksLetters } from './letters.ts';
import { worksWords } from './words.ts';

export const worksProcess: Process = {
  name: 'co-works',
  title: ['Obras exigidas', 'Required works'],
  workflow: 'colombiaWorks',
  keyField: 'caseId',
  events: worksEvents,
  words: worksWords,
  letters: worksLetters,
};
