import type { Process } from '../../process.ts';
import { refundEvents } from './events.ts';
import { refundLetters } from './letters.ts';
import { refundWords } from './words.ts';

export const refundProcess: Process = {
  name: 'pe-refund',
  title: ['Reintegro', 'Refund'],
  workflow: 'peruRefund',
  keyField: 'refundId',
  events: refundEvents,
  words: refundWords,
  letters: refundLetters,
};
