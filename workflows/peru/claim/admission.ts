// From a claim's receipt to its admission (arts. 13 to 17), which a contest goes through too (art. 22.4).
import { directChannels } from '../../../shared/peru/claim-codes.ts';
import type { ClaimEvent } from '../../../shared/peru/claim/events.ts';
import { claimRules } from '../../../shared/peru/claim/rules.ts';
import { addMonths, endOfDay } from '../../../shared/time.ts';
import { reject } from '../../kit/reject.ts';
import {
  clauseOf,
  customersDays,
  statedDays,
  type ClaimFile,
  type ClaimStory,
  type Filing,
  type Pleading,
} from './claim.ts';
import { discharge, issueLetter } from './duties.ts';

export function recordReceipt(file: ClaimFile, { type, time: at }: ClaimEvent): void {
  const claim = file.state;
  if (type === 'pe.claim.registered') {
    if (!claim.filing) reject('El reclamo no estaba presentado en esa fecha', 'The claim had not been filed by then');
    if (claim.registeredAt) return;
    claim.registeredAt = at;
    file.step('claim.registered', clauseOf(file, '15.3'));
  } else if (type === 'pe.claim.referred') {
    if (!claim.filing?.general)
      reject('No se presentó como de alcance general', 'It was not filed as of general scope');
    if (claim.referredAt) return;
    claim.referredAt = at;
    file.step('claim.referred', clauseOf(file, '13.3'));
  }
}

/** A matter of general scope is no claim: it is for Osinergmin. */
export async function refer(file: ClaimFile, story: ClaimStory, { at }: Filing): Promise<void> {
  const claim = file.state;
  claim.stage = 'referring';
  await discharge(file, story, {
    name: 'claim-referral',
    clause: clauseOf(file, '13.3'),
    since: at,
    days: claimRules.referralDays,
    letter: ['referral-cover'],
    doneAt: () => claim.referredAt,
  });
  claim.stage = 'referred';
}

export async function register(file: ClaimFile, story: ClaimStory, { at, channel }: Filing): Promise<void> {
  const clause = clauseOf(file, '15.3');
  if (!channel) return;
  if (channel in directChannels) return issueLetter(file, 'claim-receipt', clause);
  await discharge(file, story, {
    name: 'claim-registration',
    clause,
    since: at,
    days: channel === 'email' ? claimRules.emailRegistrationDays : claimRules.registrationDays,
    letter: ['claim-receipt'],
    doneAt: () => file.state.registeredAt,
    unless: () => file.state.ending,
  });
}

/** A late claim must still be decided, or silence grants it. */
export function checkTimeLimit(file: ClaimFile, { at, paidOn }: Filing): void {
  const years = file.rule(claimRules.filingYears);
  if (!paidOn || file.dateOf(at) <= addMonths(paidOn, years * 12)) return;
  const clause = clauseOf(file, '14.2');
  file.step('claim.out-of-time', clause, { paidOn, years });
  file.tasks.raise('review-time-limit', { clause, data: { paidOn, years } });
}

/** Follows what a pleading lacks, if anything, until `isHeard`. An appeal is the JARU's to declare inadmissible. */
export async function admit(
  file: ClaimFile,
  story: ClaimStory,
  pleading: Pleading,
  kind: 'claim' | 'reconsideration' | 'appeal',
  isHeard: () => unknown,
): Promise<void> {
  const { deadlines, state: claim } = file;
  const clause = clauseOf(file, kind === 'claim' ? '17.2' : '22.4');
  const isOver = (): unknown => pleading.mendedAt ?? claim.ending ?? isHeard();
  const letter = (): object => ({ lacks: pleading.lacks, days: statedDays(file, claimRules.mendingDays) });
  const wasNoticed = pleading.lacks !== undefined;
  if (wasNoticed) {
    await discharge(file, story, {
      name: 'mending-request',
      clause,
      since: pleading.openedAt,
      days: claimRules.mendingRequestDays,
      letter: ['claim-mending', { ...letter() }],
      doneAt: () => pleading.mendingRequestedAt,
      unless: isOver,
    });
  }
  await story.until(() => pleading.mendingRequestedAt ?? isOver());
  const requestedAt = pleading.mendingRequestedAt;
  if (!requestedAt) return;
  if (!wasNoticed) issueLetter(file, 'claim-mending', clause, { ...letter() });

  // A request that comes late stops no clock, or the company could put off silence at will.
  const toRequest = { from: file.dateOf(pleading.openedAt), businessDays: claimRules.mendingRequestDays };
  const { dueOn } = (await deadlines.endOf(toRequest, clause)).due;
  pleading.awaitsMending = dueOn !== undefined && requestedAt < endOfDay('PE', dueOn);
  claim.termNews += 1;

  const toMend = { from: file.dateOf(requestedAt), businessDays: customersDays(file, claimRules.mendingDays) };
  await deadlines.count('mending', { owedBy: 'customer', clause, window: true }, toMend);
  await story.until(() => isOver() || deadlines.get('mending')?.status !== 'running');
  if (pleading.mendedAt) deadlines.meet('mending', pleading.mendedAt);
  deadlines.drop('mending');
  if (pleading.awaitsMending && kind !== 'appeal')
    await story.askStaff('declare-inadmissible', { clause, choices: ['done'] }, isOver);
}
