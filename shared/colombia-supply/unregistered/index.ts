import type { Process } from '../../process.ts';
import { unregisteredEvents } from './events.ts';
import { unregisteredLetters } from './letters.ts';
import { unregisteredWords } from './words.ts';

export const unregisteredProcess: Process = {
  name: 'co-unregistered',
  title: ['Energía consumida y no registrada', 'Unregistered energy'],
  workflow: 'colombiaUnregisteredEnergy',
  keyField: 'caseId',
  events: unregisteredEvents,
  words: unregisteredWords,
  letters: unregisteredLetters,
};
