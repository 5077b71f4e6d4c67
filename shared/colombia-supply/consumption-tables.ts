import { z } from 'zod';
import { fraction, positive, quantity } from '../fields.ts';
import { rulesSince } from '../rules.ts';
import { contract, CONTRACT_SINCE, CUSTOMER_CLASSES } from './rules.ts';

const { table } = rulesSince(CONTRACT_SINCE);

export const APPLIANCES = [
  'welder',
  'oven',
  'water-heater',
  'motor',
  'stove',
  'main-kiln',
  'extra-kiln',
  'x-ray',
  'overhead-crane',
  'jib-crane',
  'concrete-mixer',
  'tower-crane',
  'outdoor-lighting',
  'other',
] as const;

const appliance = z.strictObject({
  kind: z.enum(APPLIANCES),
  factor: fraction,
  only: z.enum(CUSTOMER_CLASSES).optional(),
  /** The factor holds only if this kind is most of the inventory. */
  ifDominant: z.boolean().optional(),
});

export const consumptionTables = {
  utilisation: table(
    z.strictObject({ residential: fraction, 'non-residential': fraction, 'outdoor-lighting': fraction }),
  )(
    'co.consumption.utilisation',
    { residential: '0.2', 'non-residential': '0.3', 'outdoor-lighting': '0.5' },
    contract('19.4.2'),
    ['Factor de utilización por actividad', 'Utilisation factor by activity'],
  ),
  appliances: table(z.array(appliance))(
    'co.consumption.appliances',
    [
      { kind: 'welder', factor: '0.05', only: 'residential' },
      { kind: 'oven', factor: '0.05', only: 'residential' },
      { kind: 'water-heater', factor: '0.05' },
      { kind: 'motor', factor: '0.05', only: 'residential' },
      { kind: 'stove', factor: '0.1', only: 'residential' },
      { kind: 'welder', factor: '0.3', only: 'non-residential', ifDominant: true },
      { kind: 'oven', factor: '0.3', only: 'non-residential', ifDominant: true },
      { kind: 'main-kiln', factor: '0.3', only: 'non-residential', ifDominant: true },
      { kind: 'extra-kiln', factor: '0.1', only: 'non-residential' },
      { kind: 'x-ray', factor: '0.3', only: 'non-residential', ifDominant: true },
      { kind: 'overhead-crane', factor: '0.1' },
      { kind: 'jib-crane', factor: '0.1', only: 'non-residential' },
      { kind: 'concrete-mixer', factor: '0.05', only: 'non-residential' },
      { kind: 'tower-crane', factor: '0.3', only: 'non-residential' },
    ],
    contract('19.4.2'),
    ['Factor de utilización por equipo', 'Utilisation factor by appliance'],
  ),
  deviations: table(z.array(z.strictObject({ fromKwh: quantity, below: positive, above: positive })).min(1))(
    'co.deviation.constants',
    [
      { fromKwh: '0', below: '4', above: '7' },
      { fromKwh: '301', below: '4', above: '6' },
      { fromKwh: '651', below: '4', above: '6' },
      { fromKwh: '1101', below: '4', above: '6' },
      { fromKwh: '5001', below: '4', above: '5' },
      { fromKwh: '12001', below: '4', above: '5' },
      { fromKwh: '50001', below: '4', above: '4' },
    ],
    contract('19.4.7.3'),
    ['Desviaciones estándar según el consumo promedio', 'Standard deviations by average consumption'],
  ),
};
