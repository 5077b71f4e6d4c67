import type { Process } from '../../process.ts';
import { CONSUMPTION_BILLED, RATES_PUBLISHED, TARIFF_PUBLISHED } from '../loaded.ts';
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
  consults: ['pe-claim', 'pe-recovery'],
  recalls: [CONSUMPTION_BILLED],
  watches: [CONSUMPTION_BILLED],
  looksUp: { types: [RATES_PUBLISHED, TARIFF_PUBLISHED], stages: ['detected', 'reporting', 'paused'] },
  words: recoveryWords,
  charts: [consumptionChart],
  letters: recoveryLetters,
};
