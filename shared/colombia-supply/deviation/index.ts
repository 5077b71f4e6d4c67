import type { Process } from '../../process.ts';
import { deviationEvents } from './events.ts';
import { deviationLetters } from './letters.ts';
import { deviationWords } from './words.ts';

export const deviationProcess: Process = {
  name: 'co-deviation',
  title: ['Desviación significativa', 'Significant deviation'],
  workflow: 'colombiaDeviation',
  keyField: 'billId',
  events: deviationEvents,
  recalls: ['co.bill.delivered'],
  words: deviationWords,
  letters: deviationLetters,
};
