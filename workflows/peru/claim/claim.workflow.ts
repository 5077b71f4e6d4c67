import type { ClaimEvent } from '../../../shared/peru/claim/events.ts';
import { claimWords } from '../../../shared/peru/claim/words.ts';
import type { Host } from '../../kit/host.ts';
import { reject } from '../../kit/reject.ts';
import { Story } from '../../kit/story.ts';
import { checkTimeLimit, recordReceipt, refer, register } from './admission.ts';
import {
  blankClaim,
  clauseOf,
  type Claim,
  type ClaimFile,
  type ClaimStory,
  type Ending,
  type Filing,
} from './claim.ts';
import { recordComplaint } from './complaints.ts';
import { recordCompliance } from './compliance.ts';
import { recordCourse, recordFiling } from './course.ts';
import { hear } from './hearing.ts';
import { recordInterim } from './interim.ts';
import { closeMeterReview, recordMeter, reviewMeter } from './meter.ts';
import { offerTest, recordProof, reviewProofs } from './proofs.ts';
import { settle } from './settlement.ts';

/** A customer's claim, from its filing through reconsideration and appeal until it is final and complied with. */
export async function peruClaim(host: Host): Promise<void> {
  const kind = { country: 'PE', words: claimWords, blank: blankClaim, resumable: false, sequel: hearEvents } as const;
  await Story.tell(host, kind, async (file, story) => {
    hearEvents(file, story);
    // An interim measure or a queja may come first, and the claim may never follow.
    await story.until(() => file.state.stage !== 'new' || file.state.filing);
  });
}

async function follow(file: ClaimFile, story: ClaimStory, filing: Filing): Promise<void> {
  const { claimId, caseId, billId, disputedAmount } = filing;
  file.orders.issue('collection-hold', clauseOf(file), { claimId, caseId, billId, disputedAmount });
  checkTimeLimit(file, filing);
  story.begin(() => register(file, story, filing));
  if (filing.matter === 'excessive-consumption') story.begin(() => offerTest(file, story));

  let ending: Ending | undefined;
  for (const round of file.state.rounds) ending ??= await hear(file, story, round);
  await settle(file, filing, ending!);
  file.tasks.drop('review-time-limit');
  closeMeterReview(file);
  reviewProofs(file);
}

/** By the start of an event's name, what records those that may come before the filing or after the end. */
const AT_ANY_TIME: [RegExp, (file: ClaimFile, story: ClaimStory, event: ClaimEvent) => void | Promise<void>][] = [
  [/^pe\.claim\.interim-/, recordInterim],
  [/^pe\.claim\.complaint-/, recordComplaint],
  [/^pe\.claim\.(measure-set|complied|compliance-reported)$/, recordCompliance],
  [/^pe\.claim\.(registered|referred)$/, (file, _, event) => recordReceipt(file, event)],
];

function hearEvents(file: ClaimFile, story: ClaimStory): void {
  const claim = file.state;
  file.onEvent<ClaimEvent>(async (event) => {
    const record = AT_ANY_TIME.find(([types]) => types.test(event.type))?.[1];
    if (record) {
      await record(file, story, event);
      if (claim.stage === 'new' && !claim.filing) claim.stage = 'unfiled';
      return;
    }
    if (isTooLate(claim, event)) reject('El caso ya había terminado', 'The case had already ended');
    if (event.type === 'pe.claim.filed') {
      const filing = { ...event.data, at: event.time };
      if (!recordFiling(file, filing)) return;
      if (filing.general) return story.begin(() => refer(file, story, filing));
      story.begin(() => follow(file, story, filing));
    } else {
      recordCourse(file, story, event);
    }
    recordProof(file, event);
    await recordMeter(file, story, event);
    reviewProofs(file);
    reviewMeter(file);
  });
}

/** A final claim still hears of its meter, and of a contest that missed its term. */
function isTooLate({ ending, cutShort, rounds }: Claim, { type }: ClaimEvent): boolean {
  if (!ending || /^pe\.claim\.(meter|replacement)-/.test(type)) return false;
  const last = rounds.at(-1);
  const wentUncontested = last?.contestDueOn && !last.appeal && !cutShort;
  return !(type === 'pe.claim.contested' && wentUncontested);
}
