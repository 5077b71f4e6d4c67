import { decimal, sum, ZERO, type Decimal } from '../../shared/decimal.ts';
import { rr } from '../../shared/peru/clauses.ts';
import { recoveryCalculationRules as rules } from '../../shared/peru/recovery/rules.ts';
import { connectedLoad as loadSchema, type ConnectedLoad } from '../../shared/peru/schemas.ts';
import { refuse } from '../../shared/refusal.ts';
import type { LocalDate } from '../../shared/time.ts';
import { calculation, type Worksheet } from '../calculation.ts';
import { rulesOn } from './figures.ts';

const CLAUSE = rr('9.2.4');

function inventoryKw(inventory: NonNullable<ConnectedLoad['inventory']>, on: LocalDate, sheet: Worksheet): Decimal {
  const groups = [
    ['lightingKw', rules.lightingFactors, inventory.filter(({ kind }) => kind === 'lighting')],
    ['appliancesKw', rules.applianceFactors, inventory.filter(({ kind }) => kind !== 'lighting')],
  ] as const;
  return sum(
    groups.map(([name, rule, rows]) => {
      if (rows.length === 0) return ZERO;
      const items = rows.reduce((total, { count = 1 }) => total + count, 0);
      const watts = sum(rows.map(({ watts, count = 1 }) => decimal(watts).times(count)));
      const factor = sheet.rule(rule, on).slice(0, items).at(-1) ?? refuse(rule.key, 'must not be empty');
      return sheet.step(name, 'watts × factor / 1000', { watts, items, factor }, watts.times(factor).div(1000), CLAUSE);
    }),
  );
}

function measuredKw(load: ConnectedLoad, on: LocalDate, sheet: Worksheet, path: string): Decimal {
  if (load.measuredKw) return sheet.step('measuredKw', 'as measured', {}, decimal(load.measuredKw), CLAUSE);
  const amperes = load.amperes ?? refuse(`${path}amperes`, 'is required, or measuredKw, when there is no inventory');
  const volts = load.volts ?? refuse(`${path}volts`, 'is required with amperes: the nominal voltage');
  const { phases = 1 } = load;
  const powerFactor = sheet.rule(rules.powerFactor, on);
  const kw = decimal(phases).sqrt().times(volts).times(amperes).times(powerFactor).div(1000);
  return sheet.step(
    'measuredKw',
    '√phases × volts × amperes × powerFactor / 1000',
    { phases, volts, amperes, powerFactor },
    kw,
    CLAUSE,
  );
}

/** Cco and Emc. `path` is where the load stands in the caller's input; `bypass` puts the measurement first (II.4.4). */
export function loadEnergy(
  load: ConnectedLoad,
  on: LocalDate,
  sheet: Worksheet,
  { path = '', bypass = false } = {},
): { kw: Decimal; hours: number; monthlyKwh: Decimal } {
  const serviceCable = bypass && (load.measuredKw ?? load.amperes) !== undefined;
  if (!load.inventory && !load.inventoryRefused && !serviceCable) {
    refuse(
      `${path}inventory`,
      'is required, unless the intervention record says that it was refused (inventoryRefused)',
    );
  }
  const kw =
    load.inventory && !serviceCable ? inventoryKw(load.inventory, on, sheet) : measuredKw(load, on, sheet, path);
  const hours = sheet.rule(load.use === 'domestic' ? rules.domesticHours : rules.nonDomesticHours, on);
  return { kw, hours, monthlyKwh: sheet.step('Emc', 'Cco × Hm', { Cco: kw, Hm: hours }, kw.times(hours), CLAUSE) };
}

export const connectedLoad = calculation({
  title: ['Carga conectada y su energía mensual', 'Connected load and its monthly energy'],
  input: loadSchema.extend({ on: rulesOn }),
  example: {
    use: 'domestic',
    inventory: [
      { kind: 'lighting', watts: '100', count: 3 },
      { kind: 'appliance', watts: '350' },
    ],
  },
  run({ on, ...load }, sheet) {
    const { kw, hours, monthlyKwh } = loadEnergy(load, on, sheet);
    return { kw: kw.toString(), hours, monthlyKwh: monthlyKwh.toString() };
  },
});
