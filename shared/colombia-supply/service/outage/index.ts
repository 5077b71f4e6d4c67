import type { Process } from '../../../process.ts';
import { outageEvents } from './events.ts';
import { outageLetters } from './letters.ts';
import { outageWords } from './words.ts';

export const outageProcess: Process = {
  name: 'co-outage',
  title: ['Interrupción programada', 'Planned outage'],
  workflow: 'colombiaOutage',
  keyField: 'outageId',
  events: outageEvents,
  words: outageWords,
  letters: outageLetters,
};
