import { z } from 'zod';
import { calculationRules as rules } from '../../shared/colombia-losses/calculation-rules.ts';
import { creg172 } from '../../shared/colombia-losses/clauses.ts';
import { decimal, figure, type DecimalText } from '../../shared/decimal.ts';
import { fraction, positive } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { calculation } from '../calculation.ts';
import { needed, rulesOn } from './figures.ts';

export type GoalBreach = {
  /** For `too-steep`, the period from which the year's drop is measured. */
  period: number;
  cause: 'no-reduction' | 'too-steep' | 'not-below-last-index';
  value: DecimalText;
  /** What the value must stay below. */
  limit: DecimalText;
};

export const goals = calculation({
  title: ['Verificación de la senda de metas', 'Check of the path of goals'],
  input: z.strictObject({
    initialIndex: fraction,
    goals: z.array(fraction).length(10, 'must have one goal for each of the ten periods'),
    // For a change of goals: the first period that changes, and the last index calculated.
    fromPeriod: z.int().min(1).max(10).optional(),
    lastIndex: fraction.optional(),
    on: rulesOn,
  }),
  example: {
    initialIndex: '0.22',
    goals: ['0.21', '0.20', '0.19', '0.18', '0.17', '0.16', '0.15', '0.14', '0.13', '0.12'],
  },
  run({ initialIndex, goals, fromPeriod, lastIndex, on }, sheet): { valid: boolean; breaches: GoalBreach[] } {
    const clause = creg172('anexo 1.1');
    const path = [initialIndex, ...goals];
    const finalGoal = goals.at(-1)!;
    const share = sheet.rule(rules.pathShare, on);
    const limit = sheet.step(
      'limit',
      'share × (initialIndex − finalGoal)',
      { share, initialIndex, finalGoal },
      decimal(initialIndex).minus(finalGoal).times(share),
      clause,
    );
    const breaches: GoalBreach[] = [];
    if (decimal(finalGoal).gte(initialIndex)) {
      breaches.push({ period: goals.length, cause: 'no-reduction', value: finalGoal, limit: initialIndex });
    } else {
      for (let period = sheet.rule(rules.pathFromStart, on) ? 0 : 1; period + 2 < path.length; period++) {
        const goal = path[period]!;
        const yearLater = path[period + 2]!;
        const drop = sheet.step(
          `drop from period ${period}`,
          'goal − yearLater',
          { goal, yearLater },
          decimal(goal).minus(yearLater),
          clause,
        );
        if (drop.gte(limit)) breaches.push({ period, cause: 'too-steep', value: figure(drop), limit: figure(limit) });
      }
    }
    if (fromPeriod ?? lastIndex) {
      const last = needed(lastIndex, 'lastIndex', 'with fromPeriod');
      for (let period = needed(fromPeriod, 'fromPeriod', 'with lastIndex'); period < path.length; period++) {
        const goal = path[period]!;
        const below = sheet.step(
          `new goal ${period}`,
          'goal < lastIndex',
          { goal, lastIndex },
          decimal(goal).lt(last),
          creg172('anexo 6.2c'),
        );
        if (!below) breaches.push({ period, cause: 'not-below-last-index', value: goal, limit: last });
      }
    }
    return { valid: breaches.length === 0, breaches };
  },
});

const BANDS = [
  [rules.highCostRatio, rules.highCostTolerance],
  [rules.middleCostRatio, rules.middleCostTolerance],
  [rules.lowCostRatio, rules.lowCostTolerance],
] as const;

export const tolerance = calculation({
  title: ['Tolerancia sobre las metas de pérdidas', 'Tolerance on loss goals'],
  input: z.strictObject({ presentedCost: positive, efficientCost: positive, on: rulesOn }),
  example: { presentedCost: '42000000000', efficientCost: '50000000000' },
  run({ presentedCost, efficientCost, on }, sheet): { costRatio: DecimalText; tolerance: DecimalText } {
    const ratio = sheet.step(
      'costRatio',
      'presentedCost / efficientCost',
      { presentedCost, efficientCost },
      decimal(presentedCost).div(efficientCost),
      creg172('anexo 6.1.5'),
    );
    const band = BANDS.find(([above]) => ratio.gt(sheet.rule(above, on)));
    return { costRatio: figure(ratio), tolerance: sheet.rule(band?.[1] ?? rules.lowestCostTolerance, on) };
  },
});

export const linkCheck = calculation({
  title: ['Verificación del vínculo de usuarios a la red', "Check of customers' links to the network"],
  input: z.strictObject({ usersFound: z.int().min(1), usersMismatched: z.int().min(0), on: rulesOn }),
  example: { usersFound: 400, usersMismatched: 21 },
  run({ usersFound, usersMismatched, on }, sheet): { share: DecimalText; breached: boolean } {
    if (usersMismatched > usersFound) refuse('usersMismatched', 'cannot be more than usersFound');
    const clause = creg172('anexo 7.1');
    const share = sheet.step(
      'share',
      'usersMismatched / usersFound',
      { usersMismatched, usersFound },
      decimal(usersMismatched).div(usersFound),
      clause,
    );
    const limit = sheet.rule(rules.mismatchShare, on);
    return {
      share: figure(share),
      breached: sheet.step('breached', 'share > limit', { share, limit }, share.gt(limit), clause),
    };
  },
});
