// Fills the gaps in a refund's figures from what is loaded.
import type { Data } from '../../../shared/cases.ts';
import { Decimal, type DecimalText } from '../../../shared/decimal.ts';
import { earliest, shiftMonth, type LocalDate, type Month } from '../../../shared/time.ts';
import { billedMonths, optionIn, ratesBetween, spanOf, tariffsOf, type Tariff } from '../loaded.ts';
import type { Figures, RefundFile } from './refund.ts';

/** Of those in force on some day of the month, the one that gives the customer most. */
function tariffOf(tariffs: Tariff[], month: Month): DecimalText | undefined {
  const [first, next] = [`${month}-01`, `${shiftMonth(month, 1)}-01`];
  const inForce = tariffs.filter(({ from }, index) => from < next && (tariffs[index + 1]?.from ?? next) > first);
  const coversMonth = inForce[0] && inForce[0].from <= first;
  return coversMonth ? Decimal.max(...inForce.map(({ tariff }) => tariff)).toString() : undefined;
}

/** What is given in the case prevails. Interest is to run up to `on`. */
export async function withFound(file: RefundFile, given: Figures, on: LocalDate): Promise<Figures> {
  if (!given.months) return given;
  const billed = await billedMonths(file);
  const used: Data = {};
  const note = (field: string, month: Month, value?: string): string | undefined => {
    if (value) used[field] = { ...(used[field] as Data), [month]: value };
    return value;
  };

  const tariffs = new Map<string | undefined, Tariff[]>();
  const months: NonNullable<Figures['months']> = [];
  for (const row of given.months) {
    const { month } = row;
    const option = given.tariffOption ?? optionIn(billed, month);
    const needsTariff = !row.tariff && !row.amount;
    if (needsTariff && !tariffs.has(option)) tariffs.set(option, await tariffsOf(file, option));
    const tariff = needsTariff ? note('tariff', month, tariffOf(tariffs.get(option) ?? [], month)) : row.tariff;
    const paidOn = row.paidOn ?? note('paidOn', month, billed.find((one) => one.month === month)?.paidOn);
    months.push({ ...row, tariff, paidOn });
  }

  const needsHistory = months.some(({ kwh, amount }) => !kwh && !amount);
  const added = billed.filter(({ month }) => needsHistory && !given.history?.some((row) => row.month === month));
  const history = added.length
    ? [...added.map(({ month, kwh }) => ({ month, kwh })), ...(given.history ?? [])]
    : given.history;
  const firstPaid = earliest(on, ...months.flatMap(({ paidOn }) => paidOn ?? []));
  const needsRates = firstPaid < on && !(given.rates ?? given.tamn ?? given.tipmn);
  const rates = needsRates ? await ratesBetween(file, firstPaid, on) : undefined;

  show(file, {
    ...used,
    ...spanOf(
      'history',
      added.map(({ month }) => month),
    ),
    ...spanOf(
      'rates',
      rates?.map(({ from }) => from),
    ),
  });
  return { ...given, months, history, rates: rates ?? given.rates };
}

function show(file: RefundFile, used: Data): void {
  const text = JSON.stringify(used);
  if (text !== '{}' && text !== file.state.shownFound)
    file.step('figures.found', 'Plazos', { fields: Object.keys(used), ...used });
  file.state.shownFound = text;
}
