// The proofs that the second directive demands, in its order (arts. 19.3 and 19.4).
import { codesOf, proofs as PROOFS } from '../../../shared/peru/claim-codes.ts';
import type { ClaimEvent } from '../../../shared/peru/claim/events.ts';
import { claimRules } from '../../../shared/peru/claim/rules.ts';
import { Refusal } from '../../../shared/refusal.ts';
import { billedMonths, spanOf } from '../loaded.ts';
import {
  clauseOf,
  isUnderSecondDirective,
  statedDays,
  type Claim,
  type ClaimFile,
  type ClaimStory,
  type Proof,
  type Round,
} from './claim.ts';
import { closeLetter, placeLetter } from './duties.ts';

const ORDER = codesOf(PROOFS);

export function recordProof(file: ClaimFile, event: ClaimEvent): void {
  const { proofs } = file.state;
  const note = (proof: Proof, data?: object): void => {
    proofs.madeAt[proof] ??= event.time;
    if (data) file.step('proof.made', clauseOf(file, proof === 'cut-review' ? '19.4' : '19.3'), { proof, ...data });
  };
  switch (event.type) {
    case 'pe.claim.filed':
    case 'pe.claim.figures-reported': {
      const {
        billMonth = proofs.figures.billMonth,
        history = proofs.figures.history,
        highSeasonMonths = proofs.figures.highSeasonMonths,
      } = event.data;
      proofs.figures = { billMonth, history, highSeasonMonths };
      return event.type === 'pe.claim.filed'
        ? undefined
        : file.step('figures.reported', clauseOf(file, '19.3'), { billMonth });
    }
    case 'pe.claim.inspected':
      return note('inspection', {});
    case 'pe.claim.billing-reviewed':
      proofs.errorFound = event.data.errorFound;
      file.state.termNews += 1;
      return note('billing-review', { errorFound: proofs.errorFound });
    case 'pe.claim.cut-reviewed':
      return note('cut-review', {});
    case 'pe.claim.insulation-tested':
      return note('insulation-test', {});
    case 'pe.claim.test-offered':
      return note('test-offer');
    case 'pe.claim.meter-tested':
      return note(event.data.testedBy === 'company' ? 'own-test' : 'requested-test');
    case 'pe.claim.tests-opposed':
      proofs.areTestsOpposed = true;
      return file.step('tests.opposed', clauseOf(file, '19.3 e'));
    default:
  }
}

const isUndecided = ({ rounds, ending }: Claim): boolean =>
  !ending && !rounds.findLast(({ name }) => name !== 'reconsideration')?.ruling;

/** What is owed so far and not on record. */
function missingProofs({ filing, proofs, meter }: Claim): Proof[] {
  const { madeAt, errorFound, needsOwnTest, areTestsOpposed } = proofs;
  const owed: Proof[] = [];
  if (filing?.matter === 'cut') owed.push('cut-review');
  if (filing?.matter === 'excessive-consumption') {
    owed.push('inspection', 'billing-review');
    if (!errorFound && !madeAt['requested-test']) {
      owed.push('test-offer');
      if (meter.requestedAt) owed.push('requested-test');
      else if (needsOwnTest && !areTestsOpposed) owed.push('own-test', 'insulation-test');
    }
  }
  return owed.filter((proof) => !madeAt[proof]);
}

/** Works from all the facts, so the order in which they were heard of does not matter. */
export function reviewProofs(file: ClaimFile): void {
  if (!isUnderSecondDirective(file)) return;
  const { proofs, filing } = file.state;
  const missing = isUndecided(file.state) ? missingProofs(file.state) : [];
  const keep = (
    kind: 'inspect-supply' | 'review-cut' | 'test-meter-unasked',
    article: string,
    ...owed: Proof[]
  ): void => {
    if (owed.some((proof) => missing.includes(proof)))
      file.tasks.ask(kind, { clause: clauseOf(file, article), choices: ['done'] });
    else file.tasks.drop(kind);
  };
  keep('inspect-supply', '19.3 a', 'inspection');
  keep('review-cut', '19.4', 'cut-review');
  keep('test-meter-unasked', '19.3 e', 'own-test', 'insulation-test');

  if (filing?.matter !== 'excessive-consumption') return;
  const dayOf = (proof: Proof): string => (proofs.madeAt[proof] ? file.dateOf(proofs.madeAt[proof]) : '');
  const steps = ORDER.slice(0, ORDER.indexOf('test-offer') + 1);
  for (const proof of ORDER.filter((one) => dayOf(one) && !proofs.outOfOrder.includes(one))) {
    if (!steps.slice(0, ORDER.indexOf(proof)).some((earlier) => dayOf(earlier) > dayOf(proof))) continue;
    proofs.outOfOrder.push(proof);
    file.step('proof.out-of-order', clauseOf(file, '19.3'), { proof });
  }
}

/** A decision against the customer that lacks a proof is open to nullity. It stands all the same, so staff are told. */
export function checkProofs(file: ClaimFile, { name, ruling }: Round): void {
  const isOnMerits = ruling?.outcome === 'denied' || ruling?.outcome === 'partly-granted';
  const missing = missingProofs(file.state);
  if (name !== 'reconsideration' && isOnMerits && missing.length && isUnderSecondDirective(file))
    file.tasks.raise('proofs-missing', { clause: clauseOf(file, '19'), data: { missing } });
}

/** With no error in the billing, the customer is offered a test. If none is asked for, the company may owe its own. */
export async function offerTest(file: ClaimFile, story: ClaimStory): Promise<void> {
  const claim = file.state;
  const { proofs, meter } = claim;
  const isMoot = (): unknown => claim.ending ?? proofs.madeAt['requested-test'];
  await story.until(() => proofs.errorFound === false || (meter.offeredAt ?? isMoot()));
  if (!meter.offeredAt && !isMoot()) {
    const letter = placeLetter(file, 'claim-test-offer', clauseOf(file, '19.3 c'), {
      days: statedDays(file, claimRules.testRequestDays),
    });
    await story.until(() => meter.offeredAt ?? isMoot());
    closeLetter(file, letter, meter.offeredAt);
  }
  if (!isUnderSecondDirective(file)) return;

  const isAsked = (): unknown => meter.requestedAt ?? isMoot();
  const isDue = (): boolean =>
    file.deadlines.get('meter-test-request')?.status === 'missed' && isUndecided(claim) && !proofs.errorFound;
  while ((await story.until(() => isAsked() ?? isDue())) && !isAsked()) {
    const { figures } = proofs;
    const problem = await judgeOwnTest(file);
    if (problem)
      file.tasks.ask('own-test-data', { clause: clauseOf(file, '19.3 e'), data: { problem }, choices: ['done'] });
    else file.tasks.drop('own-test-data');
    reviewProofs(file);
    const hasChanged = (): unknown => isAsked() ?? (proofs.figures !== figures || !isDue());
    await (problem ? story.untilNews(hasChanged) : story.until(hasChanged));
    if (isAsked() ?? !isDue()) file.tasks.drop('own-test-data');
  }
}

/** Returns what keeps it from being judged. */
async function judgeOwnTest(file: ClaimFile): Promise<string | undefined> {
  const { proofs } = file.state;
  const { billMonth: month, history: given = [], highSeasonMonths } = proofs.figures;
  if (!month) return 'billMonth';
  const clause = clauseOf(file, '19.3 e');
  const loaded = (await billedMonths(file)).filter(
    (row) => row.month <= month && !given.some((one) => one.month === row.month),
  );
  const history = [...loaded.map((row) => ({ month: row.month, kwh: row.kwh })), ...given];
  try {
    const { result, steps } = await file.calculate('pe.own-test', clause, {
      history,
      month,
      highSeasonMonths,
      on: file.today,
    });
    const { required, ...figures } = result;
    proofs.needsOwnTest = required;
    const used = spanOf(
      'loaded',
      loaded.map((row) => row.month),
    );
    file.step(required ? 'own-test.required' : 'own-test.not-required', clause, { ...figures, ...used }, steps);
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}
