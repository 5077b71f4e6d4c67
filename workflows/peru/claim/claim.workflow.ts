import { decimal } from '../../../shared/decimal.ts';
import type { ClaimEvent } from '../../../shared/peru/claim/events.ts';
import { claimRules } from '../../../shared/peru/claim/rules.ts';
import { claimWords } from '../../../shared/peru/claim/words.ts';
import type { Rule } from '../../../shared/rules.ts';
import type { Instant } from '../../../shared/time.ts';
import type { Host } from '../../kit/host.ts';
import { Story } from '../../kit/story.ts';
import { closeMeterReview, recordMeter, reviewMeter } from './meter.ts';
import {
  blankClaim,
  clauseOf,
  recordCourse,
  type ClaimFile,
  type ClaimStory,
  type Filing,
  type Round,
  type Ruling,
} from './claim.ts';
import { keepDeadline } from '../keep-deadline.ts';

interface Ending {
  outcome: Ruling['outcome'] | 'withdrawn';
  by: 'company' | 'jaru' | 'silence' | 'customer';
  grantedAmount?: string;
}

const SILENCE: Ending = { outcome: 'granted', by: 'silence' };
const WITHDRAWAL: Ending = { outcome: 'withdrawn', by: 'customer' };

/** A customer's claim, from its filing through reconsideration and appeal until it is final. */
export async function peruClaim(host: Host): Promise<void> {
  const kind = { country: 'PE', words: claimWords, blank: blankClaim, resumable: false } as const;
  await Story.tell(host, kind, async (file, story) => {
    const claim = file.state;
    file.onEvent<ClaimEvent>(async (event) => {
      recordCourse(file, event);
      await recordMeter(file, story, event);
      reviewMeter(file);
    });

    const filing = await story.fact(() => claim.filing);
    const { claimId, caseId, billId, disputedAmount } = filing;
    file.orders.issue('collection-hold', clauseOf(file), { claimId, caseId, billId, disputedAmount });

    let ending: Ending | undefined;
    for (const round of claim.rounds) ending ??= await hear(file, story, filing, round);
    settle(file, filing, ending ?? (await awaitJaru(file, story)));
    closeMeterReview(file);
  });
}

/** Has no ending if the customer contests: a reconsideration is the next round, and an appeal goes to the JARU. */
async function hear(file: ClaimFile, story: ClaimStory, filing: Filing, round: Round): Promise<Ending | undefined> {
  const claim = file.state;
  const isFirst = round.name === 'claim';

  claim.stage = isFirst ? 'deciding' : 'reconsidering';
  const undecided = await actOrGrant(file, story, {
    name: isFirst ? 'claim-decision' : 'reconsideration-decision',
    since: round.openedAt,
    days: isFirst ? daysToDecide(filing) : claimRules.reconsiderationDays,
    doneAt: () => round.ruling?.at,
  });
  if (undecided) return undecided;
  const { at, outcome, grantedAmount } = await story.fact(() => round.ruling);

  claim.stage = 'notifying';
  const doneAt = (): Instant | undefined => round.notifiedAt;
  const unnotified = await actOrGrant(file, story, {
    name: 'claim-notice',
    since: at,
    days: claimRules.noticeDays,
    doneAt,
  });
  if (unnotified) return unnotified;

  claim.stage = 'contestable';
  const from = file.dateOf(await story.fact(doneAt));
  const window = { owedBy: 'customer', clause: clauseOf(file), window: true } as const;
  await file.deadlines.count('claim-contest', window, { from, businessDays: claimRules.contestDays });
  await story.until(
    () => round.contest ?? claim.withdrawnAt ?? file.deadlines.get('claim-contest')?.status !== 'running',
  );
  if (round.contest && file.deadlines.meet('claim-contest', round.contest.at) === 'met') return undefined;
  file.deadlines.drop('claim-contest');
  return { outcome, grantedAmount, by: 'company' };
}

function daysToDecide({ matter, tariffOption = 'BT5B' }: Filing): Rule<number> {
  // With no option given, the earlier end is the safe one.
  const isShort = matter === 'cut' || (matter === 'billing-error' && tariffOption === 'BT5B');
  return isShort ? claimRules.shortDecisionDays : claimRules.decisionDays;
}

/** Warns staff for as long as the deadline is kept. The story itself meets it or drops it. */
function warnOf(file: ClaimFile, story: ClaimStory, name: Duty['name'] | 'appeal-forwarding'): void {
  story.begin(async () => void (await keepDeadline(file, story, name, () => undefined)));
}

interface Duty {
  name: 'claim-decision' | 'reconsideration-decision' | 'claim-notice';
  since: Instant;
  days: Rule<number>;
  doneAt(): Instant | undefined;
}

/** Waits for an act whose lateness grants the claim. Has no ending if it was done in time. */
async function actOrGrant(file: ClaimFile, story: ClaimStory, duty: Duty): Promise<Ending | undefined> {
  const { name, doneAt } = duty;
  const claim = file.state;
  const clause = clauseOf(file);
  await file.deadlines.count(
    name,
    { owedBy: 'company', clause },
    { from: file.dateOf(duty.since), businessDays: duty.days },
  );
  warnOf(file, story, name);

  const endsAt = (): Instant => file.deadlines.get(name)?.endsAt ?? Infinity;
  const isAnswered = (): boolean => Math.min(doneAt() ?? Infinity, claim.withdrawnAt ?? Infinity) < endsAt();
  await story.until(() => isAnswered() || endsAt() <= file.now);

  if (!isAnswered()) {
    claim.stage = 'silence';
    file.step('claim.granted-by-silence', clause, { missed: name });
    // The act may be done and not yet reported, so billing cancels nothing until that is ruled out.
    const question = { clause, data: { missed: name, caseId: claim.filing?.caseId }, choices: ['done'] };
    await story.askStaff('apply-silence', question, () => isAnswered() || doneAt());
  }

  const at = doneAt();
  const ending = isAnswered() ? WITHDRAWAL : SILENCE;
  if (at !== undefined && file.deadlines.meet(name, at) === 'met') return undefined;
  file.deadlines.drop(name);
  return ending;
}

/** Forwarding late is a breach, but grants nothing. */
async function awaitJaru(file: ClaimFile, story: ClaimStory): Promise<Ending> {
  const claim = file.state;
  claim.stage = 'appealed';
  const from = file.dateOf(claim.rounds.at(-1)?.contest?.at ?? file.now);
  const duty = { owedBy: 'company', clause: clauseOf(file) } as const;
  await file.deadlines.count('appeal-forwarding', duty, { from, businessDays: claimRules.forwardDays });
  warnOf(file, story, 'appeal-forwarding');

  await story.until(() => claim.forwardedAt ?? claim.appealRuling ?? claim.withdrawnAt);
  if (claim.forwardedAt) file.deadlines.meet('appeal-forwarding', claim.forwardedAt);
  file.deadlines.drop('appeal-forwarding');

  await story.until(() => claim.appealRuling ?? claim.withdrawnAt);
  const ruling = claim.appealRuling;
  return ruling ? { outcome: ruling.outcome, grantedAmount: ruling.grantedAmount, by: 'jaru' } : WITHDRAWAL;
}

/** Contesting a decision, and losing or withdrawing, does not take back what it had granted. */
function noWorseThan(ending: Ending, { ruling }: Round): Ending {
  if (!ruling || ruling.outcome === 'denied' || ending.outcome === 'granted') return ending;
  const { outcome, grantedAmount } = ruling;
  const isBothInPart = outcome === 'partly-granted' && ending.outcome === outcome;
  const wasMore = grantedAmount && ending.grantedAmount && decimal(grantedAmount).gt(ending.grantedAmount);
  return isBothInPart && !wasMore ? ending : { outcome, grantedAmount, by: 'company' };
}

/** Ends the hold: billing cancels what was granted and may collect the rest. */
function settle(file: ClaimFile, { claimId, caseId, billId, disputedAmount }: Filing, ending: Ending): void {
  const clause = clauseOf(file);
  const { outcome, by, grantedAmount } = file.state.rounds.reduce(noWorseThan, ending);
  const granted = { granted: disputedAmount, 'partly-granted': grantedAmount, denied: '0', withdrawn: '0' }[outcome];
  // A contested recovery corrects its own charges, and billing must not give the same money back twice.
  const amounts = !caseId &&
    granted &&
    disputedAmount && {
      cancel: decimal(granted).toFixed(2),
      collect: decimal(disputedAmount).minus(granted).toFixed(2),
    };

  file.state.stage = 'final';
  file.step('claim.final', clause, { outcome, by });
  const result = { claimId, caseId, billId, disputedAmount, grantedAmount, outcome, by, ...amounts };
  file.orders.issue('claim-settlement', clause, result);
  if (outcome === 'partly-granted' && !grantedAmount) file.tasks.raise('state-granted-amount', { clause });
}
