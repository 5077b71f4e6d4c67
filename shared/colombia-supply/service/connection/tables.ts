import { z } from 'zod';
import { quantity } from '../../../fields.ts';
import { rulesSince } from '../../../rules.ts';
import { contract, CONTRACT_SINCE } from '../../rules.ts';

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
