import { z } from 'zod';
import { creg058 } from '../../shared/colombia-areas/clauses.ts';
import { Decimal, decimal, figure, sum, type DecimalText } from '../../shared/decimal.ts';
import { identifier, positive } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { calculation, type Worksheet } from '../calculation.ts';
import { checkRows, meanCharge, rulesOn } from './figures.ts';
import { level, type Operator, type Pool } from './levelling.ts';
import { duration } from './transition-months.ts';
import { departmentVerdict, transitionOperator } from './transition-scope.ts';

interface TransitionMonth {
  /** From 1. */
  month: number;
  raised: DecimalText;
  /** `charge` is in the prices of the start; `indexedCharge` is null until the month's IPP is given. */
  charges: { id: string; charge: DecimalText; indexedCharge: DecimalText | null }[];
}

export interface Transition {
  unifiedCharge: DecimalText;
  durationMonths: number;
  monthsLeft: number;
  monthlyIncrease: DecimalText;
  schedule: TransitionMonth[];
}

type Placed = Operator & { department?: string | null | undefined };
/** `target` is what the pool's lowest charge heads for. */
type AimedPool = Pool & { target: Decimal };

const MOST_MONTHS = 240;
const monthCount = z.int().min(0).max(MOST_MONTHS);

function departmentPools(all: Placed[], unified: Decimal, sheet: Worksheet): AimedPool[] {
  const names = new Set(all.flatMap(({ department }) => department ?? []));
  if (names.size === 0) refuse('operators', 'must give a department to those that phase 1 applies to');
  return [...names].map((name) => {
    const operators = all.filter(({ department }) => department === name);
    const charges = operators.map(({ charge }) => charge.toString());
    const verdict = departmentVerdict(charges, unified.toString());
    if (verdict !== 'applies') refuse('operators', `phase 1 does not apply in ${name}: ${verdict}`);
    const target = sheet.step(
      `transitionalCharge[${name}]`,
      'DtUNT = Σ Dt × EF / Σ EF',
      { operators },
      meanCharge(operators),
      creg058('art. 7, fase 1'),
    );
    // A surplus operator's customers never come to pay more than a deficit operator's.
    const ceiling = Decimal.min(target, ...charges.filter((charge) => unified.lte(charge)));
    return { operators, unified, ceiling, target };
  });
}

export const transition = calculation({
  title: ['Cargos de la transición, mes a mes', 'Charges of the transition, month by month'],
  input: z.strictObject({
    phase: z.literal([1, 2]).default(2),
    operators: z
      .array(transitionOperator.extend({ department: identifier.nullish().describe('Where phase 1 applies to it') }))
      .min(1)
      .max(60)
      .describe('Every operator of the area, with its charge at the start of the phase'),
    durationMonths: monthCount.optional().describe('As already determined; worked out from the charges if left out'),
    phase1Months: monthCount.default(0).describe('For phase 2: the months that phase 1 was applied'),
    baseIpp: positive.optional().describe("The IPP of the charges' prices"),
    ipps: z
      .array(positive)
      .max(MOST_MONTHS)
      .default([])
      .describe('The IPP that applies to each month, as far as known'),
    on: rulesOn,
  }),
  example: {
    operators: [
      { id: 'A', charge: '100', kwh: '3000' },
      { id: 'B', charge: '180', kwh: '1000' },
    ],
  },
  run({ phase, operators: rows, phase1Months, baseIpp, ipps, on, ...input }, sheet): Transition {
    checkRows(rows);
    if (phase === 1 && phase1Months > 0) refuse('phase1Months', 'is for phase 2 only');
    if (ipps.length > 0 && !baseIpp) refuse('baseIpp', 'is required with ipps');
    const clause = creg058(`art. 7, fase ${phase}`);
    const operators = rows.map((row) => ({ ...row, charge: decimal(row.charge), kwh: decimal(row.kwh) }));
    const unified = sheet.step('unifiedCharge', 'Σ Dt × EF / Σ EF', { operators }, meanCharge(operators), clause);
    const pools =
      phase === 1
        ? departmentPools(operators, unified, sheet)
        : [{ operators, unified, ceiling: unified, target: unified }];

    const { lowest, target } = pools
      .map((pool) => ({ target: pool.target, lowest: Decimal.min(...pool.operators.map(({ charge }) => charge)) }))
      .reduce((a, b) => ((a.lowest.cmp(b.lowest) || b.target.cmp(a.target)) <= 0 ? a : b));
    const durationMonths = input.durationMonths ?? duration(lowest, target, on, sheet);
    const monthsLeft = sheet.step(
      'monthsLeft',
      'duration − months of phase 1, not below 0',
      { durationMonths, phase1Months },
      Math.max(0, durationMonths - phase1Months),
      clause,
    );
    // With no months left, the whole change comes in the first month.
    const months = Math.max(1, monthsLeft);
    const increase = sheet.step(
      'monthlyIncrease',
      '(target / lowest)^(1 / months) − 1',
      { target, lowest, months },
      target.div(lowest).pow(decimal(1).div(months)).minus(1),
      clause,
    );

    const schedule: TransitionMonth[] = [];
    for (let month = 1; month <= months; month++) {
      const levelled = pools.map((pool) => level(pool, increase.plus(1).pow(month)));
      const changed = new Map(levelled.flatMap((pool) => pool.operators).map(({ id, charge }) => [id, charge]));
      const ipp = ipps[month - 1];
      const charges = operators.map(({ id, charge: own }) => {
        const charge = phase === 2 && month === months ? unified : (changed.get(id) ?? own);
        return {
          id,
          charge: figure(charge),
          indexedCharge: ipp && baseIpp ? figure(charge.times(ipp).div(baseIpp)) : null,
        };
      });
      const raised = sheet.step(
        `raised[${month}]`,
        'Σ (transitional − own charge) × EF of surplus operators, handed to the highest charges',
        { month, ipp, baseIpp },
        figure(sum(levelled.map((pool) => pool.raised))),
        clause,
      );
      schedule.push({ month, raised, charges });
      if (levelled.every(({ isDone }) => isDone)) break;
    }
    return { unifiedCharge: figure(unified), durationMonths, monthsLeft, monthlyIncrease: figure(increase), schedule };
  },
});
