// Holds and protection, which in Buenos Aires are the distributor's own policy.
import { DISTRIBUTORS_POLICY } from '../../../shared/rules.ts';
import { blockRecorders } from '../../accounts/blocks.ts';
import { showRepeated, type Recorders } from './account.ts';

const record = blockRecorders({ holdClause: DISTRIBUTORS_POLICY, protectionClause: DISTRIBUTORS_POLICY, showRepeated });

export const blocks: Recorders<'hold' | 'protection'> = {
  'ar.hold.placed': record.holdPlaced,
  'ar.hold.lifted': record.holdLifted,
  'ar.protection.granted': record.protectionGranted,
  'ar.protection.ended': record.protectionEnded,
};
