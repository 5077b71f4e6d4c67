import { z } from 'zod';
import { calculationRules as rules } from '../../shared/colombia-losses/calculation-rules.ts';
import { creg172 } from '../../shared/colombia-losses/clauses.ts';
import { figure, mean, sum, type DecimalText } from '../../shared/decimal.ts';
import { identifier, month, quantity } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { byText } from '../../shared/text.ts';
import { shiftMonth, type Month } from '../../shared/time.ts';
import { calculation } from '../calculation.ts';
import { refuseRepeats } from './figures.ts';

const sale = z.strictObject({ retailerId: identifier, month, kwh: quantity });
type Sale = z.output<typeof sale>;

export const sales = calculation({
  title: ['Ventas de doce meses para el CPROG', 'Twelve months of sales for CPROG'],
  input: z.strictObject({
    /** m, the month of the calculation. */
    month,
    sales: z.array(sale).max(50_000),
    /** Retailers that joined or left the market: a month outside their stay is not missing. */
    stays: z
      .array(z.strictObject({ retailerId: identifier, from: month.optional(), until: month.optional() }))
      .max(1000)
      .default([]),
  }),
  example: {
    month: '2013-03',
    sales: Array.from({ length: 11 }, (_, index) => ({
      retailerId: 'COM-1',
      month: shiftMonth('2012-01', index),
      kwh: '300000000',
    })),
  },
  run({ month, sales, stays }, sheet): { salesKwh: DecimalText; estimated: Sale[] } {
    refuseRepeats(
      sales.map((row) => `${row.month} ${row.retailerId}`),
      'sales',
      'retailer and month',
    );
    refuseRepeats(
      stays.map(({ retailerId }) => retailerId),
      'stays',
      'retailer',
    );
    for (const [row, { from, until }] of stays.entries()) {
      if (from && until && until < from) refuse(`stays[${row}].until`, 'must not be before from');
    }
    const clause = creg172('anexo 3.1');
    const on = `${month}-01`;
    const first = shiftMonth(month, -sheet.rule(rules.salesFrom, on));
    const last = shiftMonth(month, -sheet.rule(rules.salesUntil, on));
    const estimated: Sale[] = [];

    function estimate(retailerId: string, missing: Month, reports: Sale[]): DecimalText {
      const months = sheet.rule(rules.averagedMonths, on);
      const before = reports.filter((report) => report.month < missing);
      // With nothing earlier, the retailer's first reports are the "best information available".
      const basis = before.length > 0 ? before.slice(-months) : reports.slice(0, months);
      const reported = Object.fromEntries(basis.map((report) => [report.month, report.kwh]));
      const kwh = sheet.step(
        `estimate for ${missing}`,
        'mean of reported, as the month is missing',
        { retailerId, reported },
        figure(mean(Object.values(reported))),
        clause,
      );
      estimated.push({ retailerId, month: missing, kwh });
      return kwh;
    }

    const totals = [...byRetailer(sales.filter((row) => row.month <= last))].map(([retailerId, reports]) => {
      const { from = first, until = last } = stays.find((stay) => stay.retailerId === retailerId) ?? {};
      const monthly: DecimalText[] = [];
      for (let each = first; each <= last; each = shiftMonth(each, 1)) {
        const report = reports.find((row) => row.month === each);
        monthly.push(report?.kwh ?? (each < from || each > until ? '0' : estimate(retailerId, each, reports)));
      }
      return sheet.step('retailer sales', 'Σ monthly', { retailerId, monthly }, sum(monthly), clause);
    });
    const total = sheet.step('salesKwh', 'Σ totals', { first, last, totals }, sum(totals), clause);
    if (total.isZero()) refuse('sales', `there are no sales from ${first} to ${last}`);
    return { salesKwh: figure(total), estimated };
  },
});

/** Each retailer's reports, oldest first. */
function byRetailer(sales: Sale[]): Map<string, Sale[]> {
  const reports = new Map<string, Sale[]>(sales.map(({ retailerId }) => [retailerId, []]));
  for (const row of sales.toSorted((a, b) => byText(a.month, b.month))) reports.get(row.retailerId)!.push(row);
  return reports;
}
