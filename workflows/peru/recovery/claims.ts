// A claim against a recovery pauses it at once. Only its final outcome lets it go on.
import { Decimal, decimal, sum, type DecimalText } from '../../../shared/decimal.ts';
import { jaru } from '../../../shared/peru/clauses.ts';
import type { ContestEvent } from '../../../shared/peru/contest-events.ts';
import { reject } from '../../kit/reject.ts';
import { claimsAlarm, claimsOfSupply, isWon, type HeardClaim } from '../claims.ts';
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
  // The company's own denial can be contested, or may have come so late that silence granted the claim. The claim says.
  const isFinal = data.outcome === 'granted' || type === 'pe.claim.appeal-decided';
  return { at, news: newsOfOutcome(data.outcome), isFinal, grantedAmount: data.grantedAmount };
}

function newsOfOutcome(outcome: string): NonNullable<Claim['latest']>['news'] {
  if (outcome === 'agreed') return 'partly-granted';
  return outcome === 'granted' || outcome === 'partly-granted' || outcome === 'withdrawn' ? outcome : 'denied';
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
  if (!known || reopens) pause(file, story, claim);
}

function pause(file: File, story: RecoveryStory, claim: Claim): void {
  if (claim.isPending) return;
  claim.isPending = true;
  file.step('charges.paused', clause, { claimId: claim.claimId });
  moveTo(file);
  story.begin(() => awaitOutcome(file, story, claim));
}

/** A claim against a recovery that does not say which one is never sent to this case, and may well be about it. */
export async function hearClaims(file: File, story: RecoveryStory): Promise<void> {
  const { state, ref } = file;
  for (const { claimId, filing, ending } of await claimsOfSupply(file)) {
    const isAboutIt = filing?.caseId
      ? filing.caseId === ref.key
      : filing?.matter === 'recovery' && filing.at >= (state.detection?.at ?? 0);
    const known = state.claims.find((claim) => claim.claimId === claimId);
    if (!isAboutIt || (known && !hasTurned(known, ending))) continue;
    const claim = known ?? { claimId, isPending: false };
    if (!known) state.claims.push(claim);
    claim.latest = undefined;
    claim.wasFinal = false;
    pause(file, story, claim);
  }
}

/** A final claim is open again if a timely contest is heard of late, and one that staff took as lost may yet be won. */
function hasTurned(claim: Claim, ending: HeardClaim['ending']): boolean {
  if (!ending) return Boolean(claim.wasFinal);
  return isWon(ending.outcome) && !claim.wasFinal && !claim.isPending && !isDecided(claim);
}

function isDecided({ latest }: Claim): boolean {
  const { isFinal = false, news, grantedAmount } = latest ?? {};
  return isFinal && (news !== 'partly-granted' || grantedAmount !== undefined);
}

/** Waits until the claim is decided. Staff are asked only what its own case cannot tell, and this returns their answer. */
async function followClaim(file: File, story: RecoveryStory, claim: Claim): Promise<string | undefined> {
  const { tasks } = file;
  const { claimId } = claim;
  const decision = (): string | undefined => tasks.get('claim-pending', claimId)?.decision;
  const hear = async (): Promise<HeardClaim | undefined> =>
    (await claimsOfSupply(file)).find((one) => one.claimId === claimId);

  while (!isDecided(claim) && !decision()) {
    const heard = await hear();
    if (heard) noteEnding(claim, heard);
    if (isDecided(claim)) break;
    if (!heard?.filing || heard.ending || heard.lacksNotice)
      tasks.ask('claim-pending', { key: claimId, clause, data: { claimId }, choices: ['resume', 'annul'] });
    else tasks.drop('claim-pending', claimId);
    const { latest } = claim;
    await story.untilNews(() => claim.latest !== latest || decision(), heard && claimsAlarm([heard]));
  }
  const answer = decision();
  tasks.drop('claim-pending', claimId);
  // The last word does not tell of what an agreement in part gave before it.
  const { filing, ending } = (await hear()) ?? {};
  if (filing?.caseId && ending?.grantedAmount)
    claim.relief = Decimal.max(ending.grantedAmount, claim.relief ?? 0).toFixed(2);
  return answer;
}

function noteEnding(claim: Claim, { filing, ending }: HeardClaim): void {
  if (!ending) return;
  const { at, grantedAmount } = ending;
  const news = newsOfOutcome(ending.outcome);
  claim.wasFinal = true;
  // One that named no recovery has had billing cancel what it won, perhaps of another.
  if (!filing?.caseId && (news === 'granted' || news === 'partly-granted')) return;
  claim.latest = { at, news, isFinal: true, grantedAmount };
  if (grantedAmount) claim.relief = Decimal.max(grantedAmount, claim.relief ?? 0).toFixed(2);
}

async function awaitOutcome(file: File, story: RecoveryStory, claim: Claim): Promise<void> {
  const { state, orders } = file;
  const { claimId } = claim;
  if (charged(state).gt(0) && !orders.find('charge-hold')) {
    orders.place('charge-hold', clause, { caseId: file.ref.key, claimId, amount: charged(state).toFixed(2) });
  }
  const decision = await followClaim(file, story, claim);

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
