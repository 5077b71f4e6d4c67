// Fills the gaps in a recovery's figures from what is loaded.
import type { Data } from '../../../shared/cases.ts';
import { isMisuse } from '../../../shared/peru/findings.ts';
import { recoveryCalculationRules as rules } from '../../../shared/peru/recovery/rules.ts';
import { monthOf, shiftMonth } from '../../../shared/time.ts';
import { billedMonths, optionIn, ratesBetween, spanOf, tariffsOf } from '../loaded.ts';
import { givenFigures, type Detection, type Figures, type File, type RecoveryStory } from './recovery.ts';

/** Unless the case says when the condition began, its start is looked for this far back. */
const HISTORY_MONTHS = 36;

/** Leaves `state.found` as it is unless something has changed. */
export async function findFigures(file: File, { cause, on }: Detection): Promise<void> {
  const { state } = file;
  const given = givenFigures(state);
  const billed = await billedMonths(file);
  const first = shiftMonth(given.affectedFrom ?? monthOf(on), -HISTORY_MONTHS);
  const history = billed.filter(({ month }) => month >= first).map(({ month, kwh, dueOn }) => ({ month, kwh, dueOn }));
  const tariffOption = given.tariffOption ?? optionIn(billed, monthOf(on));
  const tariff = given.tariff ? undefined : (await tariffsOf(file, tariffOption)).findLast(({ from }) => from <= on);
  const needsRates = isMisuse(cause) && !(given.rates ?? given.tamn ?? given.tipmn);
  const oldest = `${shiftMonth(monthOf(on), -file.rule(rules.months, on))}-01`;
  const rates = needsRates ? await ratesBetween(file, oldest, given.interestTo ?? on) : undefined;

  const found = { history: history.length ? history : undefined, tariff: tariff?.tariff, rates };
  const text = JSON.stringify(found);
  if (text === JSON.stringify(state.found?.figures ?? {})) return;
  // As JSON, so that what was not found is absent and replaces nothing.
  state.found = { at: file.now, figures: JSON.parse(text) as Figures };
  const used: Data = {
    ...spanOf(
      'history',
      history.map(({ month }) => month),
    ),
    ...(tariff && { tariff: { tariffOption, ...tariff } }),
    ...spanOf(
      'rates',
      rates?.map(({ from }) => from),
    ),
  };
  if (text !== '{}') file.step('figures.found', 'Plazos', { fields: Object.keys(used), ...used });
}

/** What is loaded may come, or be corrected, while the case waits. */
export async function whileLooking<Result>(
  file: File,
  story: RecoveryStory,
  detection: Detection,
  waiting: () => Promise<Result>,
): Promise<Result> {
  let over: { result: Result } | undefined;
  await story.together(
    () => waiting().then((result) => void (over = { result })),
    async () => {
      while (!over) {
        await story.untilNews(() => over);
        if (!over) await findFigures(file, detection);
      }
    },
  );
  return over!.result;
}
