import { z } from 'zod';
import { identifier, month, quantity } from '../../fields.ts';
import { checked, eventType, type EventOf } from '../../process.ts';
import { contestEvents } from '../contest-events.ts';
import { requirementsOf } from '../findings.ts';
import { cause, clearing, evidence, finding, recoveryFigures, soles, tariffOption } from '../schemas.ts';

const ofCase = { caseId: identifier };

const figures = {
  ...recoveryFigures,
  tariffOption: tariffOption.optional().describe('Whose loaded tariff applies, if the loaded consumption does not say'),
};

export const ownEvents = {
  'pe.irregularity.detected': checked(
    eventType('field', ['Irregularidad detectada', 'Irregularity detected'], {
      ...ofCase,
      cause,
      finding: finding.optional(),
      evidence: evidence.optional(),
      normalised: z.boolean().optional().describe('For misuse: whether the crew left the supply in order'),
      ...figures,
    }),
    'finding',
    'is not a case of that cause',
    (data) => requirementsOf(data.cause, data.finding).cause === data.cause,
  ),
  'pe.recovery.figures-supplied': eventType('staff', ['Datos del recupero aportados', 'Figures supplied'], {
    ...ofCase,
    ...figures,
    clear: clearing(figures),
  }),
  'pe.recovery.reading-taken': eventType('system', ['Consumo mensual leído', "A month's consumption read"], {
    ...ofCase,
    month,
    kwh: quantity,
  }),
  'pe.recovery.evidence-supplied': eventType('staff', ['Pruebas aportadas', 'Evidence supplied'], {
    ...ofCase,
    evidence,
    finding: finding.optional(),
  }),
  'pe.recovery.replacement-announced': eventType(
    'field',
    ['Reemplazo del medidor avisado', 'Customer told of the replacement'],
    ofCase,
  ),
  'pe.defect.corrected': eventType(
    'field',
    ['Defecto corregido o suministro normalizado', 'Defect corrected or supply normalised'],
    ofCase,
  ),
  'pe.recovery.normalisation-prevented': eventType(
    'field',
    ['El usuario impidió la normalización', 'The customer prevented normalisation'],
    ofCase,
  ),
  'pe.report.delivered': eventType('field', ['Informe de recupero entregado', 'Recovery report delivered'], ofCase),
  'pe.recovery.amount-lowered': eventType('staff', ['Monto del recupero rebajado', 'Amount of the recovery lowered'], {
    ...ofCase,
    total: soles.describe('All that the customer owes, counting what is already charged'),
  }),
  'pe.recovery.waived': eventType('staff', ['Desistimiento del recupero', 'Recovery waived'], ofCase),
};

export const recoveryEvents = { ...ownEvents, ...contestEvents };

export type RecoveryEvent = EventOf<typeof recoveryEvents>;
