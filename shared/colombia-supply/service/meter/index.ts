import type { Process } from '../../../process.ts';
import { meterEvents } from './events.ts';
import { meterLetters } from './letters.ts';
import { meterWords } from './words.ts';

export const meterProcess: Process = {
  name: 'co-meter',
  title: ['Reposición y garantía del medidor', 'Meter replacement and warranty'],
  workflow: 'colombiaMeter',
  keyField: 'caseId',
  events: meterEvents,
  words: meterWords,
  letters: meterLetters,
};
