import { z } from 'zod';
import { calculationRules as rules } from '../../shared/colombia-areas/calculation-rules.ts';
import { creg058 } from '../../shared/colombia-areas/clauses.ts';
import { decimal, figure, type DecimalText } from '../../shared/decimal.ts';
import { identifier, positive } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { calculation } from '../calculation.ts';
import { checkRows, meanCharge, MOST_ROWS, rulesOn } from './figures.ts';

type Verdict = 'applies' | 'single-operator' | 'none-below' | 'none-above';

export interface TransitionScope {
  unifiedCharge: DecimalText;
  departments: { name: string; verdict: Verdict; operators: string[]; transitionalCharge: DecimalText | null }[];
  /** `department` is where phase 1 applies to it, if anywhere. */
  operators: {
    id: string;
    existsIn: string[];
    department: string | null;
    verdict: Verdict | 'several-departments' | 'no-department';
  }[];
}

const CLAUSE = creg058('art. 7, fase 1');

export const transitionOperator = z.strictObject({
  id: identifier,
  charge: positive,
  kwh: positive.describe('Monthly mean of the last calendar year'),
});

const presence = z.strictObject({
  name: identifier,
  transformers: z.int().min(0).max(1e8),
  servesUsers: z.boolean().default(true),
});
type Presence = z.output<typeof presence>;
const transformersOf = (places: Presence[]): number => places.reduce((total, place) => total + place.transformers, 0);

export function departmentVerdict(charges: DecimalText[], unifiedCharge: DecimalText): Verdict {
  if (charges.length < 2) return 'single-operator';
  if (!charges.some((charge) => decimal(charge).lt(unifiedCharge))) return 'none-below';
  return charges.some((charge) => decimal(charge).gt(unifiedCharge)) ? 'applies' : 'none-above';
}

export const transitionScope = calculation({
  title: ['Operadores y departamentos de la fase 1', 'Operators and departments of phase 1'],
  input: z.strictObject({
    operators: z
      .array(transitionOperator.extend({ departments: z.array(presence).min(1).max(40) }))
      .min(1)
      .max(MOST_ROWS)
      .describe('Every operator of the area, at one voltage level'),
    on: rulesOn,
  }),
  example: {
    operators: [
      { id: 'A', charge: '100', kwh: '3000', departments: [{ name: 'Valle', transformers: 900 }] },
      { id: 'B', charge: '180', kwh: '1000', departments: [{ name: 'Valle', transformers: 100 }] },
    ],
  },
  run({ operators, on }, sheet): TransitionScope {
    checkRows(operators);
    const unifiedCharge = sheet.step(
      'unifiedCharge',
      'Σ Dt × EF / Σ EF',
      { operators },
      figure(meanCharge(operators)),
      CLAUSE,
    );
    const places = operators.flatMap(({ departments }) => departments);
    const departmentShare = decimal(sheet.rule(rules.departmentShare, on));
    const systemShare = decimal(sheet.rule(rules.systemShare, on));

    const placed = operators.map(({ departments, ...operator }, index) => {
      if (new Set(departments.map(({ name }) => name)).size < departments.length)
        refuse(`operators[${index}].departments`, 'must name each department once');
      const served = departments.filter(({ servesUsers }) => servesUsers).map(({ name }) => name);
      const exists = ({ name, transformers }: Presence): boolean => {
        const inDepartment = transformersOf(places.filter((place) => place.name === name));
        const runsIt = transformers > 0 && departmentShare.times(inDepartment).lte(transformers);
        return (
          (runsIt && served.every((other) => other === name)) ||
          systemShare.times(transformersOf(departments)).lt(transformers)
        );
      };
      const existsIn = departments.filter(exists).map(({ name }) => name);
      sheet.step(
        `existsIn[${operator.id}]`,
        'by its share of transformers',
        { departments },
        existsIn.join(', '),
        CLAUSE,
      );
      const home = served.length > 1 ? undefined : existsIn.find((name) => served.includes(name));
      return { ...operator, existsIn, home, isSpread: served.length > 1 };
    });

    const departments = [...new Set(placed.flatMap(({ existsIn }) => existsIn))].map((name) => {
      const own = placed.filter(({ home }) => home === name);
      const charges = own.map(({ charge }) => charge);
      const verdict = sheet.step(
        `verdict[${name}]`,
        'one charge below the unified charge and one above',
        { charges, unifiedCharge },
        departmentVerdict(charges, unifiedCharge),
        CLAUSE,
      );
      const transitionalCharge =
        verdict === 'applies'
          ? sheet.step(
              `transitionalCharge[${name}]`,
              'DtUNT = Σ Dt × EF / Σ EF',
              { charges, kwh: own.map(({ kwh }) => kwh) },
              figure(meanCharge(own)),
              CLAUSE,
            )
          : null;
      return { name, verdict, operators: own.map(({ id }) => id), transitionalCharge };
    });
    return {
      unifiedCharge,
      departments,
      operators: placed.map(({ id, existsIn, home, isSpread }) => {
        const found = departments.find(({ name }) => name === home);
        const verdict = found?.verdict ?? (isSpread ? 'several-departments' : 'no-department');
        return { id, existsIn, department: found?.verdict === 'applies' ? found.name : null, verdict };
      }),
    };
  },
});
