// Each operator's revenue, who bills whom, and what late or wrong data leads to: arts. 3, 5 and 6.
import type { InputOf } from '../../activities/calculations.ts';
import { creg058 } from '../../shared/colombia-areas/clauses.ts';
import { decimal, figure, sum, type DecimalText } from '../../shared/decimal.ts';
import { Refusal } from '../../shared/refusal.ts';
import { shiftMonth, type Month } from '../../shared/time.ts';
import { problemOf } from '../kit/reject.ts';
import { LAG, nextVersion, sheetOf, type AreaFile, type Book, type Level, type Sheet } from './area.ts';

type Inputs = InputOf<'co.area.revenue'>;
type Settled = Sheet & Required<Pick<Sheet, 'final' | 'energy'>>;

const ART_3 = creg058('art. 3');
const ART_5 = creg058('art. 5');

export const canSettle = (sheet?: Sheet): sheet is Settled => Boolean(sheet?.final && sheet.energy);

function ownerAssetsOf({ discounts }: Sheet, id: string): Inputs['operators'][number]['ownerAssets'] {
  const reports = discounts.filter(({ operatorId }) => operatorId === id);
  const last = reports.at(-1);
  return (
    last && {
      investmentCharge: last.investmentCharge,
      years: last.yearsSinceApproval,
      ipp: last.priceIndex,
      baseIpp: last.basePriceIndex,
      kwh: figure(sum(reports.map(({ kwh, share = '1' }) => decimal(kwh).times(share)))),
    }
  );
}

function inputsOf(book: Book, level: Level, month: Month, sheet: Settled): Inputs {
  const { tariffs, unifiedCharge, revenueDifference, transitional } = sheet.final;
  const operators: Inputs['operators'] = [];
  for (const [name, { key }] of Object.entries(book.rows)) {
    const tariff = tariffs[name];
    const appliedCharge = transitional?.find(({ id }) => id === key.id)?.charge;
    // An operator that the transition leaves out bills its own charge, outside this settlement (art. 7).
    if (!tariff || (transitional && !appliedCharge)) continue;
    const ownerAssets = operators.some(({ id }) => id === key.id) ? undefined : ownerAssetsOf(sheet, key.id);
    operators.push({ ...key, ...tariff, kwh: sheet.energy[name] ?? '0', appliedCharge, ownerAssets });
  }
  return { level, unifiedCharge, revenueDifference, operators, on: `${month}-01` };
}

/** Settles the month whose energy has just been published. */
export async function settleRevenue(file: AreaFile, level: Level): Promise<void> {
  const book = file.state.books[level];
  const month = shiftMonth(file.state.month, -LAG);
  const sheet = sheetOf(book, month);
  if (!canSettle(sheet)) return;
  const inputs = inputsOf(book, level, month, sheet);
  const { result, steps } = await file.calculate('co.area.revenue', ART_5, inputs);
  const settlement = { month, level, version: nextVersion(sheet, 'revenue') };
  sheet.settledOn = file.today;
  file.step(
    'revenue.settled',
    ART_5,
    { ...settlement, ...result, shownRevenue: decimal(result.areaRevenue).toFixed(0), inputs },
    steps,
  );
  for (const { from, to, amount } of result.instructions) {
    file.orders.issue('redirection', creg058('art. 6'), { month, level, fromId: from, toId: to, amount });
  }
}

/** A correction that cannot be worked out waits for the next month, and does not hold up this one's charges. */
export async function correctRevenue(file: AreaFile, level: Level): Promise<void> {
  for (const [month, sheet] of Object.entries(file.state.books[level].sheets)) {
    if (!sheet.settledOn || !canSettle(sheet)) continue;
    for (const late of [...sheet.late]) {
      const key = `${level} ${month} ${late.id}`;
      try {
        await correct(file, level, month, sheet, late);
        sheet.late = sheet.late.filter((one) => one !== late);
        file.tasks.drop('cannot-correct', key);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        file.tasks.raise('cannot-correct', {
          key,
          clause: ART_3,
          data: { operatorId: late.id, month, level, problem: problemOf(error) },
        });
      }
    }
  }
}

function withReportsOf(id: string, book: Book, month: Month, sheet: Settled): Settled {
  const tariffs = { ...sheet.final.tariffs };
  const energy = { ...sheet.energy };
  for (const [name, row] of Object.entries(book.rows).filter(([, { key }]) => key.id === id)) {
    const tariff = row.charges[month]?.value;
    const kwh = row.energy[month]?.value;
    if (tariff) tariffs[name] = tariff;
    if (kwh) energy[name] = kwh;
  }
  return { ...sheet, energy, final: { ...sheet.final, tariffs } };
}

async function correct(
  file: AreaFile,
  level: Level,
  month: Month,
  sheet: Settled,
  { id, isDiscount }: Sheet['late'][number],
): Promise<void> {
  const book = file.state.books[level];
  const corrected = isDiscount ? sheet : withReportsOf(id, book, month, sheet);
  const before = inputsOf(book, level, month, sheet);
  const inputs = inputsOf(book, level, month, corrected);
  if (!isDiscount && JSON.stringify(before) === JSON.stringify(inputs)) return;
  const { result, steps } = await file.calculate('co.area.revenue', ART_5, inputs);
  const about = { operatorId: id, month, level };
  // The instructions already given stand, so a correction has none.
  const addVersion = (outcome: string, more: object = {}): void => {
    const { areaRevenue, recognisedRevenue, operators } = result;
    const version = nextVersion(sheet, 'revenue');
    file.step(
      'revenue.corrected',
      ART_3,
      { ...about, version, outcome, areaRevenue, recognisedRevenue, operators, inputs, ...more },
      steps,
    );
  };
  if (isDiscount) return addVersion('discount-updated');

  const recognised = ({ operators }: typeof result): DecimalText =>
    operators.find((one) => one.id === id)?.recognisedRevenue ?? '0';
  const figures = {
    settledRevenue: recognised((await file.calculate('co.area.revenue', ART_5, before)).result),
    correctRevenue: recognised(result),
    settledOn: sheet.settledOn ?? file.today,
    on: file.today,
    annualRate: file.state.bankRate?.value,
  };
  const overpayment = await file.calculate('co.area.overpayment', ART_3, figures);
  const { owed, notifySuperintendencia } = overpayment.result;
  if (!notifySuperintendencia) return addVersion('not-made-good');

  addVersion('overpaid', { owed });
  sheet.energy = corrected.energy;
  sheet.final = corrected.final;
  book.owed.push(owed);
  file.orders.issue('charge', ART_3, { ...about, concept: 'overpayment', amount: owed }, overpayment.steps);
  file.orders.issue('notice', ART_3, { notice: 'overpayment', ...about, ...figures, ...overpayment.result });
}
