// The six ways of 19.4 to estimate what a meter did not measure.
import { z } from 'zod';
import { evidenceFields } from '../../shared/colombia-supply/consumption-fields.ts';
import { consumptionRules as rules } from '../../shared/colombia-supply/consumption-rules.ts';
import { consumptionTables as tables } from '../../shared/colombia-supply/consumption-tables.ts';
import { contract, CUSTOMER_CLASSES } from '../../shared/colombia-supply/rules.ts';
import { Decimal, decimal, sum, type Amount, type DecimalText } from '../../shared/decimal.ts';
import { refuse } from '../../shared/refusal.ts';
import type { LocalDate } from '../../shared/time.ts';
import type { Worksheet } from '../calculation.ts';

export const METHODS = [
  'stratum-average',
  'inventory',
  'own-average',
  'capacity',
  'registered-share',
  'instant-power',
] as const;
export type Method = (typeof METHODS)[number];

export const evidence = z.strictObject({ customerClass: z.enum(CUSTOMER_CLASSES), ...evidenceFields });

type Basis = z.output<typeof evidence> & { days: number; billedKwh?: Amount; on: LocalDate; stratumMonths?: number };

const HOURS_IN_DAY = 24;

/** Fu × 24. Real hours are used as they are, since dividing them by 24 and multiplying back is not exact. */
function dailyHours({ customerClass, outdoorLighting, hoursPerDay, on }: Basis, sheet: Worksheet): Decimal {
  if (customerClass !== 'residential' && hoursPerDay && decimal(hoursPerDay).gt(sheet.rule(rules.ordinaryHours, on)))
    return decimal(hoursPerDay);
  return decimal(sheet.rule(tables.utilisation, on)[outdoorLighting ? 'outdoor-lighting' : customerClass]).times(
    HOURS_IN_DAY,
  );
}

function fromLoad(
  name: string,
  clause: string,
  kw: Decimal,
  hours: Decimal,
  { days }: Basis,
  sheet: Worksheet,
): Decimal {
  return sheet.step(
    name,
    'kW × daily hours (Fu × 24) × days',
    { kw, hours, days },
    kw.times(hours).times(days),
    contract(clause),
  );
}

function fromAverage(
  name: Method,
  clause: string,
  periods: DecimalText[],
  months: number,
  { days, on }: Basis,
  sheet: Worksheet,
): Decimal {
  const periodDays = months * sheet.rule(rules.daysInMonth, on);
  const kwh = sum(periods)
    .times(days)
    .div(periods.length * periodDays);
  return sheet.step(
    name,
    'mean of periods × days ÷ days in a period',
    { periods, days, periodDays },
    kwh,
    contract(clause),
  );
}

function inventory(basis: Basis, sheet: Worksheet): Decimal | undefined {
  const { customerClass, inventoryKw, appliances = [], on } = basis;
  const items = inventoryKw ? [...appliances, { kind: 'other', kw: inventoryKw }] : appliances;
  if (!items.length) return undefined;
  const total = sum(items.map(({ kw }) => kw));
  const factorOf = (kind: string, kw: Decimal): DecimalText | undefined => {
    if (kind === 'other') return undefined;
    if (kind === 'outdoor-lighting') return sheet.rule(tables.utilisation, on)[kind];
    const row = sheet
      .rule(tables.appliances, on)
      .find((row) => row.kind === kind && (row.only ?? customerClass) === customerClass);
    return row?.ifDominant && kw.lte(total.times(sheet.rule(rules.dominantShare, on))) ? undefined : row?.factor;
  };
  const parts = [...new Set(items.map(({ kind }) => kind))].map((kind) => {
    const kw = sum(items.filter((item) => item.kind === kind).map((item) => item.kw));
    const factor = factorOf(kind, kw);
    return fromLoad(
      `inventory.${kind}`,
      '19.4.2',
      kw,
      factor ? decimal(factor).times(HOURS_IN_DAY) : dailyHours(basis, sheet),
      basis,
      sheet,
    );
  });
  return sheet.step('inventory', 'sum of the groups', { parts }, sum(parts), contract('19.4.2'));
}

const estimators: Record<Method, (basis: Basis, sheet: Worksheet) => Decimal | undefined> = {
  'stratum-average'(basis, sheet) {
    const { stratumKwh, customerClass, stratumMonths = 1 } = basis;
    if (stratumKwh === undefined || customerClass !== 'residential') return undefined;
    return fromAverage('stratum-average', '19.4.1', [stratumKwh].flat().slice(-stratumMonths), 1, basis, sheet);
  },
  inventory,
  'own-average'(basis, sheet) {
    const { previousKwh, billingMonths, on } = basis;
    if (!previousKwh) return undefined;
    const periods = previousKwh.slice(-Math.ceil(sheet.rule(rules.averagedMonths, on) / billingMonths));
    return fromAverage('own-average', '19.4.3', periods, billingMonths, basis, sheet);
  },
  capacity: (basis, sheet) =>
    basis.componentsKw &&
    fromLoad('capacity', '19.4.4', Decimal.min(...basis.componentsKw), dailyHours(basis, sheet), basis, sheet),
  'registered-share'({ registeredShare, laboratoryShare, faultOutsideMeter, billedKwh }, sheet) {
    const share = faultOutsideMeter ? registeredShare : (laboratoryShare ?? registeredShare);
    // A meter that registered nothing says nothing of how much went through it.
    if (share === undefined || decimal(share).isZero()) return undefined;
    const billed = decimal(billedKwh ?? refuse('billedKwh', 'is required with a registered share'));
    return sheet.step('registered-share', 'billed ÷ share', { billed, share }, billed.div(share), contract('19.4.5'));
  },
  'instant-power'(basis, sheet) {
    const { phases } = basis;
    if (!phases) return undefined;
    const kw = sum(phases.map(({ volts, amperes }) => decimal(volts).times(amperes))).div(1000);
    sheet.step('instantKw', 'Σ(volts × amperes) ÷ 1000', { phases }, kw, contract('19.4.6'));
    return fromLoad('instant-power', '19.4.6', kw, dailyHours(basis, sheet), basis, sheet);
  },
};

/** Every allowed method for which there is evidence, and the greatest of them. */
export function estimates(
  basis: Basis,
  allowed: readonly Method[],
  sheet: Worksheet,
): { methods: Record<string, DecimalText>; method: Method; kwh: Decimal } {
  const found = allowed.flatMap((method) => {
    const kwh = estimators[method](basis, sheet);
    return kwh ? [{ method, kwh }] : [];
  });
  const methods = Object.fromEntries(found.map(({ method, kwh }) => [method, String(kwh)]));
  const greatest =
    found.sort((a, b) => b.kwh.cmp(a.kwh))[0] ??
    refuse('input', `has evidence for none of the methods that apply: ${allowed.join(', ')}`);
  return { methods, ...greatest };
}
