// One round before the company, and its appeal (arts. 20 to 26).
import { claimRules } from '../../../shared/peru/claim/rules.ts';
import type { Rule } from '../../../shared/rules.ts';
import type { Term } from '../../../shared/terms.ts';
import type { Instant } from '../../../shared/time.ts';
import { admit } from './admission.ts';
import {
  clauseOf,
  customersDays,
  SILENCE,
  statedDays,
  type Appeal,
  type Claim,
  type ClaimFile,
  type ClaimStory,
  type Ending,
  type Round,
} from './claim.ts';
import { closeLetter, discharge, placeLetter, warnOf } from './duties.ts';
import { checkProofs } from './proofs.ts';
import { openRefund } from './settlement.ts';

/** Has no ending if another round follows: a reconsideration, or a rehearing that the JARU orders. */
export async function hear(file: ClaimFile, story: ClaimStory, round: Round): Promise<Ending | undefined> {
  const claim = file.state;
  const { name } = round;
  if (name !== 'rehearing') story.begin(() => admit(file, story, round, name, () => round.ruling));

  const undecided = await actOrGrant(file, story, {
    name: name === 'reconsideration' ? 'reconsideration-decision' : 'claim-decision',
    term: () => termToDecide(file, round),
    doneAt: () => round.ruling?.at,
  });
  if (undecided) return undecided;
  const { at, outcome, ground, grantedAmount, measure, complyBy } = await story.fact(() => round.ruling);
  checkProofs(file, round);

  claim.stage = 'notifying';
  const days = statedDays(file, claimRules.contestDays);
  const ruling = { round: name, outcome, ground, grantedAmount, measure, complyBy, days };
  const letter = placeLetter(file, 'claim-ruling', clauseOf(file, '20'), ruling);
  const unnotified = await actOrGrant(file, story, {
    name: 'claim-notice',
    term: async () => ({ from: file.dateOf(at), businessDays: claimRules.noticeDays }),
    doneAt: () => round.notifiedAt,
  });
  closeLetter(file, letter, round.notifiedAt);
  if (unnotified) return unnotified;

  // Nothing is left to contest, and the measure's term may well end before the customer's.
  if (outcome === 'granted' && claim.filing) await openRefund(file, claim.filing, claim.filing.disputedAmount);

  claim.stage = 'contestable';
  const from = file.dateOf(await story.fact(() => round.notifiedAt));
  const window = { owedBy: 'customer', clause: clauseOf(file), window: true } as const;
  await file.deadlines.count('claim-contest', window, {
    from,
    businessDays: customersDays(file, claimRules.contestDays),
  });
  await story.until(() => round.contest ?? claim.cutShort ?? file.deadlines.get('claim-contest')?.status !== 'running');
  round.contestDueOn = file.deadlines.get('claim-contest')?.dueOn;
  if (round.contest && file.deadlines.meet('claim-contest', round.contest.at) === 'met')
    return round.appeal && awaitJaru(file, story, round.appeal);
  file.deadlines.drop('claim-contest');
  return claim.cutShort && claim.cutShort.by !== 'customer'
    ? claim.cutShort
    : { outcome, grantedAmount, by: 'company' };
}

function daysToDecide({ filing, proofs }: Claim, { name, businessDays }: Round): Rule<number> | number {
  if (businessDays) return businessDays;
  if (name === 'reconsideration') return claimRules.reconsiderationDays;
  // With no option given, the earlier end is the safe one.
  const { matter, tariffOption = 'BT5B' } = filing ?? {};
  const isBillingError = matter === 'billing-error' || (matter === 'excessive-consumption' && proofs.errorFound);
  return matter === 'cut' || (isBillingError && tariffOption === 'BT5B')
    ? claimRules.shortDecisionDays
    : claimRules.decisionDays;
}

/** None runs while an omission is to be mended. Days of suspension do not count. */
async function termToDecide(file: ClaimFile, round: Round): Promise<Term | undefined> {
  const claim = file.state;
  const start = round.awaitsMending ? round.mendedAt : round.openedAt;
  const deciding = round.name === 'reconsideration' ? 'reconsidering' : 'deciding';
  claim.stage = start === undefined ? 'mending' : deciding;
  if (start === undefined) return undefined;

  const from = file.dateOf(start);
  const days = daysToDecide(claim, round);
  let suspended = 0;
  for (const suspension of round.suspensions.filter((one) => one.from >= from)) {
    const { result } = await file.calculate('business-days-between', clauseOf(file, '26'), {
      country: 'PE',
      ...suspension,
    });
    suspended += result.businessDays;
  }
  if (!suspended) return { from, businessDays: days };
  return { from, businessDays: (typeof days === 'number' ? days : file.rule(days, from)) + suspended };
}

interface Act {
  name: 'claim-decision' | 'reconsideration-decision' | 'claim-notice';
  /** As it now stands. */
  term(): Promise<Term | undefined>;
  doneAt(): Instant | undefined;
}

/** Waits for an act whose lateness grants the claim. Has no ending if it was done in time. */
async function actOrGrant(
  file: ClaimFile,
  story: ClaimStory,
  { name, term, doneAt }: Act,
): Promise<Ending | undefined> {
  const { state: claim, deadlines } = file;
  const clause = clauseOf(file);
  const endsAt = (): Instant => deadlines.get(name)?.endsAt ?? Infinity;
  const isAnswered = (): boolean => Math.min(doneAt() ?? Infinity, claim.cutShort?.at ?? Infinity) < endsAt();
  const isOver = (): boolean => isAnswered() || endsAt() <= file.now;

  do {
    const { termNews } = claim;
    const running = await term();
    if (running && !deadlines.get(name)) warnOf(file, story, name);
    if (running) await deadlines.count(name, { owedBy: 'company', clause }, running);
    else deadlines.drop(name);
    await story.until(() => isOver() || claim.termNews !== termNews);
  } while (!isOver());

  if (!isAnswered()) {
    claim.stage = 'silence';
    file.step('claim.granted-by-silence', clause, { missed: name });
    // The act may be done and not yet reported, so billing cancels nothing until that is ruled out.
    const question = { clause, data: { missed: name, caseId: claim.filing?.caseId }, choices: ['done'] };
    await story.askStaff('apply-silence', question, () => isAnswered() || doneAt() || claim.cutShort?.by === 'silence');
  }

  const at = doneAt();
  const ending = isAnswered() ? claim.cutShort : SILENCE;
  if (at !== undefined && deadlines.meet(name, at) !== 'missed') return undefined;
  deadlines.drop(name);
  return ending;
}

async function awaitJaru(file: ClaimFile, story: ClaimStory, appeal: Appeal): Promise<Ending | undefined> {
  const claim = file.state;
  const isOver = (): unknown => appeal.ruling ?? appeal.annulledAt ?? claim.cutShort;
  claim.stage = 'appealed';
  story.begin(() => admit(file, story, appeal, 'appeal', isOver));
  await discharge(file, story, {
    name: 'appeal-forwarding',
    clause: clauseOf(file),
    since: appeal.openedAt,
    days: claimRules.forwardDays,
    letter: ['appeal-cover', { appealedOn: file.dateOf(appeal.openedAt) }],
    doneAt: () => appeal.forwardedAt,
    unless: isOver,
  });

  await story.until(isOver);
  const { ruling } = appeal;
  if (ruling) return { outcome: ruling.outcome, grantedAmount: ruling.grantedAmount, by: 'jaru' };
  return appeal.annulledAt ? undefined : claim.cutShort;
}
