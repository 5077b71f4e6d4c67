import { z } from 'zod';
import { calculationRules as rules } from '../../shared/colombia-losses/calculation-rules.ts';
import { creg172 } from '../../shared/colombia-losses/clauses.ts';
import { decimal, figure, mean, type Decimal, type DecimalText } from '../../shared/decimal.ts';
import { fraction, positive, quantity } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import type { LocalDate } from '../../shared/time.ts';
import { calculation, type Worksheet } from '../calculation.ts';
import { needed, rulesOn } from './figures.ts';

const clause = creg172('anexo 2.1');

/** AOMP: what went on loss reduction in each reported year from 2004 to 2007. */
const reported = z.array(quantity).min(1).max(4);

export const pastExpenses = z.strictObject({
  /** PAOMref and PAOMG. */
  referenceShare: fraction,
  spentShare: fraction.refine((value) => /[1-9]/.test(value), 'must be more than zero'),
  reported: reported.optional(),
  /** AOMG. With `peers`, it stands in for `reported`. */
  spent: positive.optional(),
  peers: z
    .array(z.strictObject({ reported, spent: positive }))
    .min(1)
    .max(200)
    .optional(),
});
type PastExpenses = z.output<typeof pastExpenses>;

export const recognisedExpenses = calculation({
  title: ['Gastos en pérdidas ya reconocidos (AOMd)', 'Loss expenses already recognised (AOMd)'],
  input: pastExpenses.extend({ on: rulesOn }),
  example: { reported: ['1800000000', '2200000000'], referenceShare: '0.027', spentShare: '0.03' },
  run: ({ on, ...past }, sheet): { recognisedExpenses: DecimalText } => ({
    recognisedExpenses: figure(expensesRecognised(past, on, sheet)),
  }),
});

export function expensesRecognised(past: PastExpenses, on: LocalDate, sheet: Worksheet, prefix = ''): Decimal {
  const { reported, referenceShare, spentShare } = past;
  const yearly = reported
    ? sheet.step('AOMP', 'mean of reported', { reported }, mean(reported), clause)
    : fromPeers(past, on, sheet, prefix);
  return sheet.step(
    'AOMd',
    'AOMP × referenceShare / spentShare',
    { AOMP: yearly, referenceShare, spentShare },
    yearly.times(referenceShare).div(spentShare),
    clause,
  );
}

function fromPeers(past: PastExpenses, on: LocalDate, sheet: Worksheet, prefix: string): Decimal {
  const when = 'when the operator reported no expenses';
  const spent = needed(past.spent, `${prefix}spent`, when);
  const shares = needed(past.peers, `${prefix}peers`, when).map((peer) => mean(peer.reported).div(peer.spent));
  const rank = sheet.rule(rules.expensePercentile, on);
  if (decimal(rank).gt(1)) refuse(rules.expensePercentile.key, 'must be from 0 to 1');
  const PA = sheet.step(
    'PA',
    "percentile of the peers' mean reported / spent",
    { shares, rank },
    percentile(shares, rank),
    clause,
  );
  return sheet.step('AOMP', 'PA × spent', { PA, spent }, PA.times(spent), clause);
}

/** Interpolates as a spreadsheet's PERCENTILE does, since Annex 1 has the workings filed as spreadsheets. */
function percentile(values: Decimal[], rank: DecimalText): Decimal {
  const sorted = values.toSorted((a, b) => a.comparedTo(b));
  const position = decimal(rank).times(sorted.length - 1);
  const below = sorted[position.floor().toNumber()]!;
  const above = sorted[position.ceil().toNumber()]!;
  return below.plus(above.minus(below).times(position.mod(1)));
}
