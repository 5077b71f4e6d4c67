import { z } from 'zod';
import { identifier, positive } from '../fields.ts';
import { rulesSince } from '../rules.ts';
import { jaru } from './clauses.ts';

const { table } = rulesSince('2009-12-31');

/** By accuracy class, the admissible error in percent, either way, for each test condition. */
const tolerances = table<Record<string, string[]>>(z.record(identifier, z.array(positive).min(1).max(10)));

export const billingTables = {
  static: tolerances(
    'pe.meter.static-tolerances',
    {
      '0.2S': ['0.3', '0.3', '0.3'],
      '0.5S': ['0.7', '0.7', '0.7'],
      '1': ['2.5', '1.5', '1.5'],
      '2': ['3.5', '2.5', '2.5'],
    },
    jaru('I.2, II.2.1'),
    ['Errores admisibles de medidores estáticos', 'Admissible errors of static meters'],
  ),
  induction: tolerances(
    'pe.meter.induction-tolerances',
    { '0.5': ['1.5', '1', '1'], '1': ['2.5', '1.5', '1.5'], '2': ['3.5', '2.5', '2.5'] },
    jaru('I.2, II.2.1'),
    ['Errores admisibles de medidores de inducción', 'Admissible errors of induction meters'],
  ),
  transformer: tolerances(
    'pe.meter.transformer-tolerances',
    {
      '0.1': ['0.4', '0.2', '0.1', '0.1'],
      '0.2': ['0.75', '0.35', '0.2', '0.2'],
      '0.5': ['1.5', '0.75', '0.5', '0.5'],
      '1': ['3', '1.5', '1', '1'],
    },
    jaru('II.2.1'),
    ['Errores admisibles de transformadores de corriente', 'Admissible errors of current transformers'],
  ),
  charges: table(z.record(identifier, z.array(identifier)))(
    'pe.billing.allowed-charges',
    {
      energy: [],
      'generation-power': ['BT2', 'BT3', 'BT4', 'MT2', 'MT3', 'MT4'],
      'distribution-power': ['BT2', 'BT3', 'BT4', 'MT2', 'MT3', 'MT4'],
      'reactive-energy': ['BT2', 'BT3', 'BT4', 'MT2', 'MT3', 'MT4'],
      fixed: [],
      'public-lighting': [],
      maintenance: [],
      'rural-levy': [],
      'stolen-parts': ['BT5B'],
      interest: [],
      surcharge: [],
      recovery: [],
      'cut-and-reconnection': [],
      'sales-tax': [],
      'connection-financing': [],
      'debt-instalment': [],
    },
    jaru('I, I.2.1.2.2'),
    [
      'Cargos admitidos en un recibo y sus opciones tarifarias (ninguna: todas)',
      'Charges allowed on a bill, with their tariff options (none: all)',
    ],
  ),
};
