import { z } from 'zod';
import { identifier, month, quantity } from '../../fields.ts';
import { eventType, type EventOf } from '../../process.ts';
import { clearing, highSeasonMonths, overbilled, rateFields, tariffOption } from '../schemas.ts';

const ofRefund = { refundId: identifier };

/** They may come with the detection or later. What they leave out is looked up in what is loaded. */
const figures = {
  months: z
    .array(overbilled)
    .min(1)
    .max(240)
    .optional()
    .describe('Annex 2 finds from history the excess of one with neither kwh nor amount'),
  history: z
    .array(z.strictObject({ month, kwh: quantity }))
    .min(1)
    .max(600)
    .optional(),
  soundFrom: month.optional().describe('The first month after the correction'),
  noEarlierRecords: z.boolean().optional(),
  seasonal: z.boolean().optional(),
  highSeasonMonths,
  tariffOption: tariffOption.optional(),
  ...rateFields,
};

export const refundEvents = {
  'pe.refund.detected': eventType('staff', ['Cobro en exceso detectado', 'Overbilling detected'], {
    ...ofRefund,
    cause: z.enum(['billing-error', 'meter-error', 'installation-error', 'atypical-consumption']),
    claimId: identifier.optional(),
    ...figures,
  }),
  'pe.refund.figures-reported': eventType('system', ['Cifras del reintegro', 'Figures for the refund'], {
    ...ofRefund,
    ...figures,
    clear: clearing(figures),
  }),
  'pe.refund.replacement-announced': eventType(
    'field',
    ['Reemplazo del medidor avisado', 'Replacement of the meter announced'],
    ofRefund,
  ),
  'pe.refund.defect-corrected': eventType(
    'field',
    ['Medidor reemplazado o instalación corregida', 'Meter replaced or installation corrected'],
    ofRefund,
  ),
  'pe.refund.notice-delivered': eventType(
    'field',
    ['Reintegro notificado', 'Notice of the refund delivered'],
    ofRefund,
  ),
  'pe.refund.chosen': eventType('staff', ['Forma de reintegro elegida', 'Form of refund chosen'], {
    ...ofRefund,
    method: z.enum(['cash', 'credit']),
  }),
  'pe.refund.paid': eventType('system', ['Reintegro pagado o abonado', 'Refund paid or credited'], ofRefund),
};

export type RefundEvent = EventOf<typeof refundEvents>;
