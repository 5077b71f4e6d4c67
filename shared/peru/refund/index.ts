import type { Process } from '../../process.ts';
import { CONSUMPTION_BILLED, RATES_PUBLISHED, TARIFF_PUBLISHED } from '../loaded.ts';
import { refundEvents } from './events.ts';
import { refundLetters } from './letters.ts';
import { refundWords } from './words.ts';

export const refundProcess: Process = {
  name: 'pe-refund',
  title: ['Reintegro', 'Refund'],
  workflow: 'peruRefund',
  keyField: 'refundId',
  events: refundEvents,
  consults: ['pe-claim', 'pe-refund'],
  recalls: [CONSUMPTION_BILLED],
  watches: [CONSUMPTION_BILLED],
  looksUp: { types: [RATES_PUBLISHED, TARIFF_PUBLISHED], stages: ['calculating', 'paying'] },
  words: refundWords,
  letters: refundLetters,
};
