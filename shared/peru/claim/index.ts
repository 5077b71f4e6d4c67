import type { Process } from '../../process.ts';
import { replacementLetters } from '../meter-replacement.ts';
import { claimEvents } from './events.ts';
import { claimWords } from './words.ts';

export const claimProcess: Process = {
  name: 'pe-claim',
  title: ['Reclamo', 'Claim'],
  workflow: 'peruClaim',
  keyField: 'claimId',
  events: claimEvents,
  words: claimWords,
  letters: replacementLetters,
};
