import { creg172 } from '../../shared/colombia-losses/clauses.ts';
import type { Level } from '../../shared/colombia-losses/schemas.ts';
import { Decimal, sum, ZERO } from '../../shared/decimal.ts';
import { refuse } from '../../shared/refusal.ts';
import type { Worksheet } from '../calculation.ts';
import { needed, refuseRepeats } from './figures.ts';

export interface LevelEnergy {
  level: number;
  /** Ee, which includes `fromAbove`. */
  input: Decimal;
  /** FeNS. */
  fromAbove: Decimal;
  /** Es, which includes `sales` and `toOperators`. */
  output: Decimal;
  sales: Decimal;
  toOperators: Decimal;
  recognisedLoss: Decimal;
}

/** Follows the energy down from the highest level: what each neither loses nor delivers enters the lower ones. */
export function flowDown(levels: Level[], field: string, sheet: Worksheet, month?: string): LevelEnergy[] {
  checkNetwork(levels, field);
  const inflows = new Map<number, Decimal>();
  return levels
    .toSorted((a, b) => b.level - a.level)
    .map((row) => {
      const { level, generationKwh = '0', fromGridKwh = '0', fromOperatorsKwh = '0', flows = [] } = row;
      const { salesKwh = '0', toGridKwh = '0', toOperatorsKwh = '0', recognisedLoss = '0' } = row;
      const name = (variable: string): string => `${variable} at level ${level}${month ? ` in ${month}` : ''}`;
      const fromAbove = inflows.get(level) ?? ZERO;
      const entering = { generationKwh, fromGridKwh, fromOperatorsKwh, FeNS: fromAbove };
      const leaving = { salesKwh, toGridKwh, toOperatorsKwh };
      const Ee = sheet.step(
        name('Ee'),
        Object.keys(entering).join(' + '),
        entering,
        sum(Object.values(entering)),
        creg172('anexo 4.2.3, 4.3.3'),
      );
      const Es = sheet.step(
        name('Es'),
        Object.keys(leaving).join(' + '),
        leaving,
        sum(Object.values(leaving)),
        creg172('anexo 4.2.4, 4.3.4'),
      );
      const left = Decimal.max(0, Ee.minus(Ee.times(recognisedLoss)).minus(Es));
      if (level > 1 && flows.length === 0 && !left.isZero()) {
        refuse(
          `${field}[${levels.indexOf(row)}].flows`,
          `is required, as ${left.toString()} kWh are left for the lower levels`,
        );
      }
      for (const { toLevel, share } of flows) {
        const flow = sheet.step(
          name(`flow to level ${toLevel}`),
          'max(0, Ee × (1 − recognisedLoss) − Es) × share',
          { Ee, recognisedLoss, Es, share },
          left.times(share),
          creg172('anexo 4.2.5, 4.3.6'),
        );
        inflows.set(toLevel, flow.plus(inflows.get(toLevel) ?? ZERO));
      }
      return {
        level,
        input: Ee,
        fromAbove,
        output: Es,
        sales: new Decimal(salesKwh),
        toOperators: new Decimal(toOperatorsKwh),
        recognisedLoss: new Decimal(recognisedLoss),
      };
    });
}

function checkNetwork(levels: Level[], field: string): void {
  const present = levels.map(({ level }) => level);
  refuseRepeats(present, field, 'level');
  if (!present.includes(1)) refuse(field, 'must include level 1');
  for (const [row, { level, recognisedLoss, flows = [] }] of levels.entries()) {
    const at = `${field}[${row}]`;
    if (level > 1) needed(recognisedLoss, `${at}.recognisedLoss`, 'above level 1');
    refuseRepeats(
      flows.map(({ toLevel }) => toLevel),
      `${at}.flows`,
      'level',
    );
    for (const [index, { toLevel }] of flows.entries()) {
      if (toLevel >= level) refuse(`${at}.flows[${index}].toLevel`, `must be lower than ${level}`);
      if (!present.includes(toLevel)) refuse(`${at}.flows[${index}].toLevel`, `level ${toLevel} is not in the balance`);
    }
    const shares = sum(flows.map(({ share }) => share));
    if (flows.length > 0 && !shares.eq(1)) refuse(`${at}.flows`, `the shares must sum to 1, not ${shares.toString()}`);
  }
}
