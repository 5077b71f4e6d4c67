import type { Process } from '../../process.ts';
import { accountEvents } from '../account-events.ts';
import { accountLetters } from './letters.ts';
import { accountWords } from './words.ts';

export const accountProcess: Process = {
  name: 'co-account',
  title: ['Cuenta: cobro, suspensión y corte', 'Account: collection, suspension and cut'],
  workflow: 'colombiaAccount',
  events: accountEvents,
  words: accountWords,
  letters: accountLetters,
};
