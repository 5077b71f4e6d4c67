import type { InputOf, ResultOf } from '../../../activities/calculations.ts';
import type { Calculated } from '../../../shared/cases.ts';
import { jaru, rr } from '../../../shared/peru/clauses.ts';
import { Refusal, type Problem } from '../../../shared/refusal.ts';
import { localDate, monthOf } from '../../../shared/time.ts';
import { ask, figuresOf, openNotice, supply, type Detection, type File, type RecoveryStory } from './recovery.ts';
import { awaitsSoundReadings } from './sound-readings.ts';
import { findFigures, whileLooking } from './found.ts';
import { earlierCase, recoveredElsewhere } from './interventions.ts';

export type Recovery = Calculated<ResultOf<'pe.recovery'>>;
const clause = rr('9.2');

/** Works out the recovery, asking staff for whatever that takes. There is none if the case closes, or has to wait for readings, first. */
export async function calculateRecovery(
  file: File,
  story: RecoveryStory,
  detection: Detection,
): Promise<Recovery | undefined> {
  const { state } = file;
  while (!state.outcome && !awaitsSoundReadings(file)) {
    await findFigures(file, detection);
    const {
      found,
      supplied: { length },
    } = state;
    const hasNews = (): boolean => state.supplied.length !== length || state.found !== found;
    const recovery = await orProblems(file.calculate('pe.recovery', clause, inputOf(file, detection)));
    const problems = Array.isArray(recovery) ? recovery : recovery.result.interest === undefined ? NO_RATES : [];
    if (Array.isArray(recovery) || problems.length || recovery.result.total !== state.amount?.total) {
      file.orders.withdraw(openNotice(file, 'recovery-report'), 'superseded');
    }
    if (Array.isArray(recovery) || problems.length)
      await whileLooking(file, story, detection, () => askForFigures(file, story, detection, problems, hasNews));
    else if (recovery.result.total === state.amount?.total && state.amount.isReviewed) return recovery;
    else if (await review(file, story, detection, recovery, hasNews)) return recovery;
  }
  return undefined;
}

function inputOf({ state }: File, { cause, finding, on: detectedOn }: Detection): InputOf<'pe.recovery'> {
  const figures = { ...figuresOf(state), tariffOption: undefined };
  const correctedOn = state.correctedAt === undefined ? undefined : localDate('PE', state.correctedAt);
  return { cause, finding, detectedOn, correctedOn, ...figures };
}

const NO_RATES: Problem[] = ['tamn', 'tipmn'].map((field) => ({ field, message: 'is needed for the interest' }));

async function orProblems<Result>(calculation: Promise<Result>): Promise<Result | Problem[]> {
  try {
    return await calculation;
  } catch (error) {
    if (error instanceof Refusal) return [...error.problems];
    throw error;
  }
}

async function askForFigures(
  file: File,
  story: RecoveryStory,
  { on }: Detection,
  problems: Problem[],
  hasNews: () => boolean,
): Promise<void> {
  const { history, affectedFrom, affectedTo } = figuresOf(file.state);
  const fields = problems.map(({ field }) => field);
  if (history && !affectedFrom && fields.includes('affectedFrom')) {
    const proposal = await orProblems(file.calculate('pe.inflection', rr('6.2'), { history, detectedOn: on }));
    if (!Array.isArray(proposal) && proposal.result.found) {
      const period = {
        affectedFrom: proposal.result.affectedFrom,
        affectedTo: affectedTo ?? proposal.result.affectedTo,
      };
      file.step('inflection.proposed', rr('6.2'), { ...proposal.result, ...period, history }, proposal.steps);
      const question = { clause: rr('6.2'), data: period, choices: ['confirm'] };
      if (await ask(file, story, 'confirm-inflection', question, hasNews)) supply(file.state, file.happenedAt, period);
      return;
    }
  }
  await ask(file, story, 'figures-missing', { clause, data: { fields, problems } }, hasNews);
}

/** Records a new amount, and says whether it may be reported. */
async function review(
  file: File,
  story: RecoveryStory,
  detection: Detection,
  { result, steps }: Recovery,
  hasNews: () => boolean,
): Promise<boolean> {
  const { state } = file;
  const { total, from, to, warnings, instalments } = result;
  if (state.amount?.total !== total) {
    state.amount = { total, since: Math.max(state.supplied.at(-1)?.at ?? detection.at, state.found?.at ?? 0) };
    const { history = [], tariff } = figuresOf(state);
    file.step(
      'recovery.calculated',
      result.clause,
      { ...result, tariff, history, affectedFrom: from, affectedTo: to },
      steps,
    );
  }
  if (!instalments.length) return ask(file, story, 'nothing-to-recover', { clause }, hasNews).then(() => false);

  const confirms = (
    kind: 'review-calculation' | 'period-overlaps',
    clause: string,
    data: Record<string, unknown>,
  ): Promise<unknown> => ask(file, story, kind, { clause, data, choices: ['confirm'] }, hasNews);
  if (warnings.length && !(await confirms('review-calculation', result.clause, { warnings }))) return false;
  for (const { otherCaseId, months } of await recoveredElsewhere(file, result.months)) {
    const question = { clause: rr('5.2'), data: { otherCaseId, months }, choices: ['leave-out', 'confirm'] };
    const decision = await ask(file, story, 'months-recovered', question, hasNews);
    if (decision === 'leave-out')
      supply(state, file.happenedAt, { recoveredMonths: [...(figuresOf(state).recoveredMonths ?? []), ...months] });
    if (decision !== 'confirm') return false;
  }
  const earlier = await earlierCase(file, detection);
  const overlaps = earlier && from && from < monthOf(file.dateOf(earlier.time));
  if (overlaps && !(await confirms('period-overlaps', jaru('II.4'), { earlierCaseId: earlier.data.caseId })))
    return false;
  state.amount.isReviewed = true;
  return true;
}
