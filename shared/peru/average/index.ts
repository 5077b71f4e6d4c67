import type { Process } from '../../process.ts';
import { averageDoubts } from './doubts.ts';
import { averageEvents } from './events.ts';
import { averageLetters } from './letters.ts';
import { averageWords } from './words.ts';

export const averageProcess: Process = {
  name: 'pe-average-billing',
  title: ['Facturación por promedio', 'Billing by average'],
  workflow: 'peruAverageBilling',
  events: averageEvents,
  consults: ['pe-claim'],
  announces: { 'refund.opened': 'pe.refund.detected' },
  doubts: averageDoubts,
  words: averageWords,
  letters: averageLetters,
  fieldReports: [
    { type: 'pe.average.cut-executed', kind: 'cut' },
    { type: 'pe.average.reconnected', kind: 'reconnection' },
  ],
};
