import type { Process } from '../process.ts';
import { accountEvents } from './account-events.ts';
import { accountLetters } from './account-letters.ts';
import { accountWords } from './account-words.ts';

export const account: Process = {
  name: 'ar-account',
  title: ['Mora, factor de potencia y suspensión', 'Arrears, power factor and suspension'],
  workflow: 'buenosAiresAccount',
  events: accountEvents,
  words: accountWords,
  letters: accountLetters,
};
