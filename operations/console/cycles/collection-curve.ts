import type { Chart } from '../../../shared/charts.ts';
import { decimal, type DecimalText } from '../../../shared/decimal.ts';
import type { CycleView } from '../../../shared/views.ts';
import { formatMonth } from '../page/format.ts';

type Collection = CycleView['collection'][number];

/** Days from the due date. What came earlier is in the first day's figure, and what came later only in the total. */
const SHOWN = { from: -30, to: 60 };

/** Cut and not rounded, so that 100 means all of it. */
export function percentOf(collected: DecimalText, due: DecimalText): DecimalText {
  return decimal(collected).times(1000).divToInt(due).div(10).toString();
}

/** A line for each month of bills, which ends on the day of its last payment. None until something is collected. */
export function collectionCurve(months: Collection[]): Chart | undefined {
  const shown = (day: number): number => Math.min(SHOWN.to, Math.max(SHOWN.from, day));
  const paidOn = months.flatMap(({ days }) => days.map(({ day }) => shown(day)));
  if (!paidOn.length) return undefined;
  const first = Math.max(SHOWN.from, Math.min(0, ...paidOn) - 1);
  const axis = Array.from({ length: Math.max(0, ...paidOn) - first + 1 }, (_, index) => first + index);
  return {
    title: ['Curva de recaudo', 'Collection curve'],
    axis: ['Días desde el vencimiento', 'Days from the due date'],
    unit: '%',
    labels: axis.map(String),
    series: months.map(({ month, due, days }) => ({
      name: [`Vencen en ${formatMonth(month)}`, `Due in ${formatMonth(month)}`],
      as: 'line',
      values: axis.map((day) => {
        if (day > shown(days.at(-1)?.day ?? -Infinity) || !days.length) return undefined;
        return percentOf(days.findLast((one) => one.day <= day)?.collected ?? '0', due);
      }),
    })),
  };
}
