import { z } from 'zod';
import { positive, quantity } from '../fields.ts';
import { rulesSince } from '../rules.ts';
import { contract, CONTRACT_SINCE } from './rules.ts';

const { count, decimal, table } = rulesSince(CONTRACT_SINCE);

const byArea = z.strictObject({ bogota: quantity, cundinamarca: quantity });

export const feasibilityLimits = {
  loadKw: table(byArea)('co.feasibility.load-kw', { bogota: '34', cundinamarca: '20' }, contract('11.3.2'), [
    'Carga máxima sin estudio de factibilidad, en kW',
    'Greatest load without a feasibility study, in kW',
  ]),
  worksLoadKw: table(byArea)('co.feasibility.works-load-kw', { bogota: '15', cundinamarca: '9' }, contract('11.3.2'), [
    'Carga máxima de un provisional de obra sin estudio, en kW',
    'Greatest building-site load without a study, in kW',
  ]),
  accounts: count('co.feasibility.accounts', 8, contract('11.3.2'), [
    'Máximo de cuentas sin estudio',
    'Most accounts without a study',
  ]),
  extensionMetres: decimal('co.feasibility.extension-metres', '30', contract('11.3.2'), [
    'Expansión máxima de red sin estudio, en metros',
    'Longest network extension without a study, in metres',
  ]),
  breakerAmperes: decimal('co.feasibility.breaker-amperes', '100', contract('11.3.2'), [
    'Totalizador desde el que se exige estudio, en amperios',
    'Main breaker from which a study is needed, in amperes',
  ]),
  protectionKva: decimal('co.feasibility.protection-study-kva', '1000', contract('11.4.2'), [
    'Carga desde la que se exige coordinar protecciones, en kVA',
    'Load from which a protection study is needed, in kVA',
  ]),
};

const classes = z.array(z.string().min(1));
const meterRow = z.strictObject({
  fromKva: quantity,
  activeClasses: classes,
  reactiveClasses: classes,
  currentTransformerClass: z.string().optional(),
  voltageTransformerClass: z.string().optional(),
  connections: z.array(z.enum(['direct', 'semi-direct', 'indirect'])),
});

export const meterClasses = table(z.array(meterRow).min(1))(
  'co.meter.classes',
  [
    {
      fromKva: '30000',
      activeClasses: ['0.2S'],
      reactiveClasses: ['2'],
      currentTransformerClass: '0.2S',
      voltageTransformerClass: '0.2',
      connections: ['indirect'],
    },
    {
      fromKva: '100',
      activeClasses: ['0.5S'],
      reactiveClasses: ['2'],
      currentTransformerClass: '0.5S',
      voltageTransformerClass: '0.5',
      connections: ['semi-direct', 'indirect'],
    },
    {
      fromKva: '10',
      activeClasses: ['1'],
      reactiveClasses: ['2'],
      currentTransformerClass: '0.5',
      voltageTransformerClass: '0.5',
      connections: ['direct', 'semi-direct', 'indirect'],
    },
    { fromKva: '0', activeClasses: ['1', '2'], reactiveClasses: ['2', '3'], connections: ['direct'] },
  ],
  contract('12.6'),
  ['Clases de los equipos de medida según la carga', 'Classes of metering equipment by load'],
);

export const guaranteeRules = {
  periods: count('co.lease-guarantee.periods', 2, contract('24.1.2'), [
    'Períodos que cubre la garantía',
    'Billing periods that the guarantee covers',
  ]),
  averagedPeriods: count('co.lease-guarantee.averaged-periods', 3, contract('24.1.2'), [
    'Períodos del promedio del estrato',
    "Periods in the stratum's average",
  ]),
  increase: decimal('co.lease-guarantee.increase', '0.5', contract('24.1.2'), [
    'Aumento sobre el promedio del estrato',
    "Increase on the stratum's average",
  ]),
};

const byOrder = z.array(positive).length(5);
const distortion = z.strictObject({
  /** The first harmonic order of each column. */
  fromOrders: z.array(z.int().min(2)).length(5),
  rows: z
    .array(
      z.strictObject({
        fromRatio: quantity,
        exclusive: z.boolean().optional(),
        odd: byOrder,
        even: byOrder,
        tdd: positive,
      }),
    )
    .min(1),
});

export const qualityLimits = {
  distortion: table(distortion)(
    'co.power-quality.distortion-limits',
    {
      fromOrders: [2, 11, 17, 23, 35],
      rows: [
        {
          fromRatio: '0',
          odd: ['4', '2.5', '1.5', '0.6', '0.3'],
          even: ['1', '0.5', '0.38', '0.15', '0.08'],
          tdd: '5',
        },
        {
          fromRatio: '20',
          odd: ['7', '3.5', '2.5', '1', '0.5'],
          even: ['1.75', '0.88', '0.63', '0.25', '0.13'],
          tdd: '8',
        },
        {
          fromRatio: '50',
          odd: ['10', '4.5', '4', '1.5', '0.7'],
          even: ['2.5', '1.13', '1', '0.38', '0.18'],
          tdd: '12',
        },
        { fromRatio: '100', odd: ['12', '5.5', '5', '2', '1'], even: ['3', '1.38', '1.25', '0.5', '0.25'], tdd: '15' },
        {
          fromRatio: '1000',
          exclusive: true,
          odd: ['15', '7', '6', '2.5', '1.4'],
          even: ['3.75', '1.75', '1.5', '0.63', '0.35'],
          tdd: '20',
        },
      ],
    },
    contract('13.1'),
    ['Límites de distorsión de corriente, en % de IL', 'Limits of current distortion, in % of IL'],
  ),
  unbalance: decimal('co.power-quality.unbalance-percent', '2', contract('13.1'), [
    'Desbalance máximo de tensión, en %',
    'Greatest voltage unbalance, in %',
  ]),
  powerFactor: decimal('co.power-quality.power-factor', '0.9', contract('9.22, 13.1'), [
    'Factor de potencia mínimo',
    'Lowest power factor',
  ]),
  pst: decimal('co.power-quality.pst', '1', contract('13.1'), [
    'Flicker máximo de corta duración',
    'Greatest short-term flicker',
  ]),
  plt: decimal('co.power-quality.plt', '0.8', contract('13.1'), [
    'Flicker máximo de larga duración',
    'Greatest long-term flicker',
  ]),
};

export const connectionTables = [
  ...Object.values(feasibilityLimits),
  meterClasses,
  ...Object.values(guaranteeRules),
  ...Object.values(qualityLimits),
];
