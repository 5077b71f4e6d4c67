// Holds and protection, under the clauses that Colombia gives them.
import { contract } from '../../../shared/colombia-supply/rules.ts';
import { blockRecorders } from '../../accounts/blocks.ts';
import { showRepeated, type Recorders } from './account.ts';

export const HOLD_CLAUSE = contract('20.1');
export const PROTECTION_CLAUSE = 'Sentencia C-150/2003';

const record = blockRecorders({ holdClause: HOLD_CLAUSE, protectionClause: PROTECTION_CLAUSE, showRepeated });

export const blocks: Recorders<`co.hold.${'placed' | 'lifted'}` | `co.protection.${'granted' | 'ended'}`> = {
  'co.hold.placed': record.holdPlaced,
  'co.hold.lifted': record.holdLifted,
  'co.protection.granted': record.protectionGranted,
  'co.protection.ended': record.protectionEnded,
};
