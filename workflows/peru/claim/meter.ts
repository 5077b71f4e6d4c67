// What a claim over consumption asks of the meter: the test, and the proofs that the JARU will look for.
import { billingRules } from '../../../shared/peru/billing-rules.ts';
import type { ClaimEvent } from '../../../shared/peru/claim/events.ts';
import { claimRules } from '../../../shared/peru/claim/rules.ts';
import type { claimWords } from '../../../shared/peru/claim/words.ts';
import { jaru } from '../../../shared/peru/clauses.ts';
import { addMonths, earliest, type Instant } from '../../../shared/time.ts';
import { appealOf, customersDays, type Claim, type ClaimFile, type ClaimStory, type Filing } from './claim.ts';
import { replaceMeter } from '../meter-replacement.ts';

const TEST = jaru('I subcapítulo II');
const INTERVENTION = jaru('I 2.1');
const USEFUL_LIFE = jaru('I 2.5');
const MASS_MEMORY = jaru('I 4.2');
const WINDOW = 'meter-test-request';

export async function recordMeter(file: ClaimFile, story: ClaimStory, event: ClaimEvent): Promise<void> {
  const { meter } = file.state;
  const at = event.time;
  switch (event.type) {
    case 'pe.claim.filed':
      return checkUsefulLife(file, { ...event.data, at });
    case 'pe.claim.test-offered': {
      if (meter.offeredAt) return;
      meter.offeredAt = at;
      file.step('test.offered', TEST);
      const window = { owedBy: 'customer', clause: INTERVENTION, window: true } as const;
      await file.deadlines.count(WINDOW, window, {
        from: file.dateOf(at),
        businessDays: customersDays(file, claimRules.testRequestDays),
      });
      break;
    }
    case 'pe.claim.test-requested':
      meter.requestedAt = earliest(at, meter.requestedAt ?? at);
      file.step('test.requested', INTERVENTION);
      break;
    case 'pe.claim.meter-intervened':
      meter.interventions.push(at);
      return file.step('meter.intervened', INTERVENTION);
    case 'pe.claim.meter-tested': {
      const { result, testedBy = 'independent' } = event.data;
      const wasDefective = isDefective(file.state);
      meter.tests.push({ ...event.data, testedBy, at });
      if (testedBy === 'company') meter.interventions.push(at);
      file.step('meter.tested', TEST, { result, testedBy });
      if (result === 'sound' || wasDefective) return;
      const replacement = { announcedAt: () => meter.announcedAt, replacedAt: () => meter.replacedAt };
      return story.begin(() => replaceMeter(file, story, { clause: TEST, foundOn: file.dateOf(at), ...replacement }));
    }
    case 'pe.claim.replacement-announced':
      meter.announcedAt = earliest(at, meter.announcedAt ?? at);
      return file.step('meter.replacement-announced', TEST);
    case 'pe.claim.meter-replaced':
      if (meter.replacedAt) return;
      meter.replacedAt = at;
      // Taking the meter away also takes away the customer's test.
      meter.interventions.push(at);
      return file.step('meter.replaced', TEST);
    default:
      return;
  }
  meter.requestEndsAt = file.deadlines.get(WINDOW)?.endsAt ?? meter.requestEndsAt;
  if (meter.requestedAt) file.deadlines.meet(WINDOW, meter.requestedAt);
}

function checkUsefulLife(file: ClaimFile, { meterKind, meterInstalledOn, at }: Filing): void {
  if (!meterKind || !meterInstalledOn || file.state.meter.isWornOut) return;
  const years = file.rule(meterKind === 'electronic' ? billingRules.staticLife : billingRules.inductionLife);
  if (file.dateOf(at) <= addMonths(meterInstalledOn, years * 12)) return;
  file.state.meter.isWornOut = true;
  file.step('meter.worn-out', USEFUL_LIFE, { meterKind, meterInstalledOn, years });
}

export const isDefective = ({ meter }: Claim): boolean => meter.tests.some(({ result }) => result === 'defective');

const independentTests = ({ meter }: Claim): Instant[] =>
  meter.tests.filter(({ testedBy }) => testedBy === 'independent').map(({ at }) => at);

/** Before the offer, within the days to ask, or with a test asked for and not yet made. */
function isEarly(claim: Claim, at: Instant): boolean {
  const { requestEndsAt = Infinity, requestedAt = Infinity } = claim.meter;
  return (at < requestEndsAt || requestedAt <= at) && !independentTests(claim).some((tested) => tested <= at);
}

/** Works out from all the facts what staff still owe, so the order in which those facts came does not matter. */
export function reviewMeter(file: ClaimFile): void {
  const claim = file.state;
  const { filing, meter, proofs, rounds, stage } = claim;
  if (filing?.matter !== 'excessive-consumption') return;
  const keep = (kind: keyof typeof claimWords.tasks, clause: string, isOwed: unknown): void => {
    if (isOwed) file.tasks.ask(kind, { clause, choices: ['done'] });
    else file.tasks.drop(kind);
  };

  const isTouched = meter.interventions.some((at) => isEarly(claim, at));
  if (isTouched && !meter.wasTouchedEarly) file.step('meter.intervened-early', INTERVENTION);
  meter.wasTouchedEarly = isTouched;

  const isTested = independentTests(claim).length > 0;
  const isProven = isTested || meter.replacedAt !== undefined;
  const isOpen = stage !== 'final';
  const isUndecided = isOpen && !rounds[0]?.ruling;
  const hasMassMemory = filing.massMemory ?? /^[BM]T[234]$/.test(filing.tariffOption ?? '');

  keep(
    'offer-meter-test',
    TEST,
    isOpen && !meter.offeredAt && !isProven && !proofs.errorFound && rounds.at(-1)?.ruling?.outcome !== 'granted',
  );
  keep('rule-out-other-errors', TEST, isUndecided && proofs.errorFound === undefined);
  keep('arrange-meter-test', INTERVENTION, isOpen && meter.requestedAt && !isProven);
  keep('prove-meter', INTERVENTION, isTouched && !isProven);
  keep('replace-worn-meter', USEFUL_LIFE, meter.isWornOut && !meter.replacedAt);
  keep(
    'evaluate-refund',
    jaru('Anexo 2'),
    !claim.refundId && (isDefective(claim) || (isTouched && isProven) || (meter.isWornOut && !isTested)),
  );
  keep('review-mass-memory', MASS_MEMORY, hasMassMemory && isOpen);
  keep('check-meter-clock', MASS_MEMORY, hasMassMemory && isOpen);
  keep('send-mass-memory', MASS_MEMORY, hasMassMemory && isOpen && appealOf(claim));
}

/** Evidence for a claim that is over is moot. What is owed for the meter itself stays. */
export function closeMeterReview(file: ClaimFile): void {
  file.deadlines.drop(WINDOW);
  reviewMeter(file);
}
