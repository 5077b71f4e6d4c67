import type { Process } from '../../../process.ts';
import { leaseEvents } from './events.ts';
import { leaseLetters } from './letters.ts';
import { leaseWords } from './words.ts';

export const leaseProcess: Process = {
  name: 'co-lease',
  title: ['Denuncia de arrendamiento', 'Reported lease'],
  workflow: 'colombiaLease',
  keyField: 'leaseId',
  events: leaseEvents,
  words: leaseWords,
  letters: leaseLetters,
};
