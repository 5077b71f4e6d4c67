import type { Process } from '../../process.ts';
import { consumptionChart } from './chart.ts';
import { recoveryEvents } from './events.ts';
import { recoveryLetters } from './letters.ts';
import { recoveryWords } from './words.ts';

export const recoveryProcess: Process = {
  name: 'pe-recovery',
  title: ['Recupero de consumos no registrados', 'Recovery of unregistered consumption'],
  workflow: 'peruRecovery',
  keyField: 'caseId',
  events: recoveryEvents,
  words: recoveryWords,
  charts: [consumptionChart],
  letters: recoveryLetters,
};
