// The JARU's interim measure (arts. 29 to 33). It may come before the claim, and ends with it.
import type { ClaimEvent } from '../../../shared/peru/claim/events.ts';
import { claimRules } from '../../../shared/peru/claim/rules.ts';
import type { Instant } from '../../../shared/time.ts';
import { reject } from '../../kit/reject.ts';
import { clauseOf, type Claim, type ClaimFile, type ClaimStory } from './claim.ts';
import { checkTerm, oweMeasure, voidMeasures } from './compliance.ts';

type Interim = NonNullable<Claim['interim']>;

export async function recordInterim(file: ClaimFile, story: ClaimStory, event: ClaimEvent): Promise<void> {
  const { state: claim, deadlines } = file;
  const at = event.time;
  const inForce = claim.interim?.endedAt ? undefined : claim.interim;
  switch (event.type) {
    case 'pe.claim.interim-granted': {
      const { measure, complyBy } = event.data;
      if (inForce?.measure === measure) return;
      if (inForce) reject('Ya rige una medida cautelar', 'An interim measure is already in force');
      if (claim.ending) reject('El reclamo ya había concluido', 'The claim was already over');
      checkTerm(file, at, complyBy);
      const interim = { measure };
      claim.interim = interim;
      file.step('interim.granted', clauseOf(file, '29'), { measure, complyBy });
      oweMeasure(file, story, 'interim', event.data);
      const window = { owedBy: 'company', clause: clauseOf(file, '33.1'), window: true } as const;
      await deadlines.count('interim-contest', window, {
        from: file.dateOf(at),
        businessDays: claimRules.interimContestDays,
      });
      return story.begin(() => follow(file, story, interim));
    }
    case 'pe.claim.interim-contested':
      if (!inForce) reject('No rige una medida cautelar', 'No interim measure is in force');
      file.step('interim.contested', clauseOf(file, '33.1'));
      return void deadlines.meet('interim-contest', at);
    case 'pe.claim.interim-lifted':
      if (!claim.interim) reject('No rige una medida cautelar', 'No interim measure is in force');
      return inForce && end(file, inForce, 'lifted', '32.2');
    default:
  }
}

async function follow(file: ClaimFile, story: ClaimStory, interim: Interim): Promise<void> {
  const { state: claim, deadlines } = file;
  const measure = claim.measures.findLast(({ source }) => source === 'interim');
  const filedAt = (): Instant | undefined => claim.filing?.at;
  await story.until(() => filedAt() ?? measure?.compliedAt ?? interim.endedAt);

  if (!claim.filing && !interim.endedAt && measure?.compliedAt) {
    const window = { owedBy: 'customer', clause: clauseOf(file, '32.3'), window: true } as const;
    const term = { from: file.dateOf(measure.compliedAt), businessDays: claimRules.interimFilingDays };
    await deadlines.count('interim-filing', window, term);
    if (!(await story.inTime('interim-filing', filedAt))) end(file, interim, 'not-filed', '32.3');
  }
  await story.until(() => claim.ending ?? interim.endedAt);
  end(file, interim, 'claim-over', '32.1');
}

function end(file: ClaimFile, interim: Interim, because: string, article: string): void {
  if (interim.endedAt) return;
  interim.endedAt = file.now;
  file.step('interim.ended', clauseOf(file, article), { because });
  file.deadlines.drop('interim-contest');
  file.deadlines.drop('interim-filing');
  voidMeasures(file, 'interim');
}
