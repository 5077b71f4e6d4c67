// A claim against a recovery pauses it at once. Only a final outcome, or a person, lets it go on.
import { Decimal, decimal, sum, type DecimalText } from '../../../shared/decimal.ts';
import { jaru } from '../../../shared/peru/clauses.ts';
import type { ContestEvent } from '../../../shared/peru/contest-events.ts';
import { reject } from '../../kit/reject.ts';
import { close, isPaused, moveTo, type Claim, type File, type RecoveryState, type RecoveryStory } from './recovery.ts';

const clause = jaru('II, consideraciones generales');

function owed({ outcome, amount, loweredTo, claims }: RecoveryState): Decimal {
  if (outcome === 'annulled' || !amount) return decimal(0);
  const afterClaims = decimal(amount.total).minus(sum(claims.map(({ relief = '0' }) => relief)));
  return Decimal.max(0, Decimal.min(afterClaims, loweredTo ?? afterClaims));
}

const charged = ({ charges, reversed }: RecoveryState): Decimal => sum(charges).minus(reversed);

export const leftToCharge = (state: RecoveryState): Decimal => owed(state).minus(charged(state));

function reverseExcess(file: File): void {
  const { state } = file;
  const excess = leftToCharge(state).negated();
  if (excess.lte(0)) return;
  state.reversed = excess.plus(state.reversed).toFixed(2);
  file.orders.issue('charge-reversal', clause, { caseId: file.ref.key, amount: excess.toFixed(2) });
}

export function lowerAmount(file: File, total: DecimalText): void {
  const { state } = file;
  if (!state.amount) reject('El recupero aún no tiene monto', 'The recovery has no amount yet');
  const most = owed(state).toFixed(2);
  if (decimal(total).gt(most)) reject(`El monto no puede subir de ${most}`, `The amount cannot rise above ${most}`);
  state.loweredTo = total;
  file.step('amount.lowered', clause, { total });
  reverseExcess(file);
}

function newsOf({ type, time: at, data }: ContestEvent): Claim['latest'] {
  if (type === 'pe.claim.filed') return undefined;
  if (type === 'pe.claim.contested') return { at, news: 'contested', isFinal: false };
  if (type === 'pe.claim.withdrawn') return { at, news: 'withdrawn', isFinal: true };
  // The company's own denial can be contested, or may have come so late that silence granted the claim.
  const isFinal = data.outcome === 'granted' || type === 'pe.claim.appeal-decided';
  return { at, news: data.outcome, isFinal, grantedAmount: data.grantedAmount };
}

export function noteClaim(file: File, story: RecoveryStory, event: ContestEvent): void {
  const { claims } = file.state;
  const { claimId } = event.data;
  const known = claims.find((claim) => claim.claimId === claimId);
  const claim = known ?? { claimId, isPending: false };
  if (!known) claims.push(claim);

  const latest = newsOf(event);
  const isNews = latest && latest.at > (claim.latest?.at ?? 0);
  if (isNews) {
    claim.latest = latest;
    if (latest.grantedAmount) claim.relief = Decimal.max(latest.grantedAmount, claim.relief ?? 0).toFixed(2);
    file.step('claim.progressed', clause, { claimId, news: latest.news });
  } else if (latest?.grantedAmount && decimal(latest.grantedAmount).gt(claim.relief ?? 0)) {
    // A decision that bears only its date may come after other news of its day. Its relief stands all the same.
    claim.relief = decimal(latest.grantedAmount).toFixed(2);
    file.step('claim.progressed', clause, { claimId, news: latest.news });
    if (!claim.isPending) reverseExcess(file);
  }
  const reopens = isNews && latest.news !== 'denied' && latest.news !== 'withdrawn';
  if (claim.isPending || (known && !reopens)) return;
  claim.isPending = true;
  file.step('charges.paused', clause, { claimId });
  moveTo(file);
  story.begin(() => awaitOutcome(file, story, claim));
}

/** A claim against a recovery that does not say which one never reaches this case, and may well be about it. */
export async function recallClaims(file: File, story: RecoveryStory): Promise<void> {
  for (const event of await file.recall<Extract<ContestEvent, { type: 'pe.claim.filed' }>>(['pe.claim.filed'])) {
    const { matter, caseId = file.ref.key } = event.data;
    const isAfter = event.time >= (file.state.detection?.at ?? 0);
    if (matter === 'recovery' && caseId === file.ref.key && isAfter) noteClaim(file, story, event);
  }
}

async function awaitOutcome(file: File, story: RecoveryStory, claim: Claim): Promise<void> {
  const { state, orders } = file;
  const { claimId } = claim;
  if (charged(state).gt(0) && !orders.find('charge-hold')) {
    orders.place('charge-hold', clause, { caseId: file.ref.key, claimId, amount: charged(state).toFixed(2) });
  }
  const isDecided = (): boolean => {
    const { isFinal = false, news, grantedAmount } = claim.latest ?? {};
    return isFinal && (news !== 'partly-granted' || grantedAmount !== undefined);
  };
  const decision = await story.askStaff(
    'claim-pending',
    { key: claimId, clause, data: { claimId }, choices: ['resume', 'annul'] },
    isDecided,
  );

  claim.isPending = false;
  file.step('claim.settled', clause, { claimId, outcome: decision ?? claim.latest?.news });
  if ((decision === 'annul' || claim.latest?.news === 'granted') && state.outcome !== 'annulled') {
    // Also one that staff had waived part way: what was charged until then goes back.
    state.outcome = undefined;
    close(file, 'annulled', clause);
  }
  reverseExcess(file);
  if (!isPaused(state)) orders.withdraw(orders.find('charge-hold'), 'claim-over');
  moveTo(file);
}
