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
  recalls: ['pe.claim.filed', 'pe.irregularity.detected', 'pe.defect.corrected', 'pe.recovery.normalisation-prevented'],
  words: recoveryWords,
  charts: [consumptionChart],
  letters: recoveryLetters,
};
