import type { Words } from '../../words.ts';
import { loadedCodes, loadedSteps } from '../loaded.ts';
import { replacementWords } from '../meter-replacement.ts';

const deadlines = {
  'refund-notice': ['notificar el reintegro', 'giving notice of the refund'],
  'refund-choice': ['elegir la forma del reintegro', 'choosing the form of the refund'],
  'refund-payment': ['pagar el reintegro', 'paying the refund'],
} as const;

export const refundWords = {
  stages: {
    correcting: ['Defecto por corregir', 'Defect to be corrected'],
    observing: ['A la espera de lecturas confiables', 'Awaiting sound readings'],
    calculating: ['Por calcular', 'To be calculated'],
    notifying: ['Por notificar', 'To be notified'],
    choosing: ['El usuario elige', 'The customer is choosing'],
    paying: ['Por devolver', 'To be paid'],
    refunded: ['Reintegrado', 'Refunded'],
    corrected: ['Recibo corregido', 'Bill corrected'],
    'nothing-owed': ['Nada que reintegrar', 'Nothing to refund'],
  },
  steps: {
    ...replacementWords.steps,
    ...loadedSteps,
    'refund.detected': ['Cobro en exceso por {cause}', 'Overbilling through {cause}'],
    'refund.figures-reported': ['Cifras recibidas', 'Figures received'],
    'meter.replacement-announced': ['Reemplazo del medidor avisado', 'Replacement of the meter announced'],
    'defect.corrected': ['Defecto corregido', 'Defect corrected'],
    'refund.calculated': [
      'S/ {total} por reintegrar y S/ {correction} por corregir',
      'S/ {total} to refund and S/ {correction} to correct',
    ],
    'notice.delivered': ['Reintegro notificado', 'Notice of the refund delivered'],
    'refund.chosen': ['El usuario eligió {method}', 'The customer chose {method}'],
    'refund.paid': ['Reintegro devuelto', 'Refund made'],
    'bill-correction.ordered': [
      'Rebajar S/ {amount} de los recibos de {months}',
      'Take S/ {amount} off the bills of {months}',
    ],
    'bill-correction.withdrawn': ['Rebaja retirada: {because}', 'Correction of the bills withdrawn: {because}'],
    'payment.ordered': ['Pagar S/ {amount} en efectivo', 'Pay S/ {amount} in cash'],
    'credit.ordered': [
      'Abonar S/ {amount} desde el siguiente recibo: {concept}',
      'Credit S/ {amount} from the next bill: {concept}',
    ],
    'credit.withdrawn': ['Abono retirado: {because}', 'Credit withdrawn: {because}'],
  },
  deadlines: { ...replacementWords.deadlines, ...deadlines },
  tasks: {
    ...replacementWords.tasks,
    'correct-installation': ['Corregir la instalación del medidor', "Correct the meter's installation"],
    'refund-repeated': [
      'El reintegro {otherRefundId} es del mismo reclamo o de los mismos meses',
      'Refund {otherRefundId} is for the same claim or the same months',
    ],
    'refund-made': [
      'En el reclamo {claimId} ya consta un reintegro como cumplido',
      'Claim {claimId} already has a refund on record as carried out',
    ],
    'months-left-out': [
      'El defecto siguió en {months}, que el reintegro no incluye',
      'The defect went on in {months}, which the refund leaves out',
    ],
    'refund-data': ['Faltan cifras para el reintegro, o son erróneas', 'Figures for the refund are missing or wrong'],
  },
  orders: {
    ...replacementWords.orders,
    'bill-correction': ['Corregir recibos impagos', 'Correct unpaid bills'],
    payment: ['Pagar el reintegro', 'Pay the refund'],
    credit: ['Abonar en los siguientes recibos', 'Credit the next bills'],
  },
  codes: {
    ...replacementWords.codes,
    ...deadlines,
    ...loadedCodes,
    superseded: ['reemplazado por otro', 'superseded'],
    'drop-refund': ['cerrar este, que lo repite', 'close this one, which repeats it'],
    'refund-too': ['reintegrar también este', 'refund this one too'],
    'billing-error': ['error de facturación', 'a billing error'],
    'meter-error': ['error del sistema de medición', 'a meter error'],
    'installation-error': ['error de instalación', 'an installation error'],
    'atypical-consumption': ['consumo atípico', 'an atypical consumption'],
    refund: ['reintegro', 'refund'],
    'later-interest': ['intereses hasta la devolución', 'interest up to the refund'],
    cash: ['efectivo', 'cash'],
    credit: ['descuento en los siguientes recibos', 'credit on the next bills'],
    'cash-chosen': ['el usuario había elegido efectivo', 'the customer had chosen cash'],
  },
} as const satisfies Words;
