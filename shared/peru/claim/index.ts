import type { Process } from '../../process.ts';
import { CONSUMPTION_BILLED } from '../loaded.ts';
import { claimEvents } from './events.ts';
import { claimLetters } from './letters.ts';
import { claimWords } from './words.ts';

export const claimProcess: Process = {
  name: 'pe-claim',
  title: ['Reclamo', 'Claim'],
  workflow: 'peruClaim',
  keyField: 'claimId',
  events: claimEvents,
  recalls: [CONSUMPTION_BILLED],
  watches: [CONSUMPTION_BILLED],
  concludesAfter: ['pe.claim.notified', 'pe.claim.agreed', 'pe.claim.appeal-decided'],
  announces: { 'refund.opened': 'pe.refund.detected' },
  words: claimWords,
  letters: claimLetters,
};
