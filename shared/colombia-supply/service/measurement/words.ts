import type { Words } from '../../../words.ts';
import { sharedOrders, sharedSteps } from '../words.ts';

export const measurementWords = {
  stages: {
    requested: ['Solicitada', 'Requested'],
    scheduled: ['Programada', 'Scheduled'],
    withdrawn: ['Desistida', 'Withdrawn'],
    reported: ['Informe entregado', 'Report delivered'],
  },
  steps: {
    ...sharedSteps,
    'co.measurement.requested': ['Medición de calidad de potencia solicitada', 'Power quality measurement requested'],
    'co.measurement.scheduled': ['Medición programada e informada: {on}', 'Measurement scheduled and announced: {on}'],
    'co.measurement.notified': ['El cliente recibió la programación', 'The customer received the schedule'],
    'co.measurement.withdrawn': ['El cliente desiste de la medición', 'The customer withdraws from the measurement'],
    'co.measurement.reported': ['Informe de medición entregado: {finding}', 'Measurement report delivered: {finding}'],
    'measurement.ordered': ['Medición ordenada para el {on}', 'Measurement ordered for {on}'],
    'measurement.withdrawn': ['Orden de medición retirada', 'Measurement order withdrawn'],
    'charge.ordered': ['Cobro de la medición: {amount}', 'Measurement charged: {amount}'],
  },
  deadlines: {
    scheduling: ['programar la medición', 'scheduling the measurement'],
    withdrawal: ['desistir de la medición', 'withdrawing from the measurement'],
  },
  tasks: {
    scheduling: [
      'Programar la medición e informar fecha y costo',
      'Schedule the measurement and announce its date and cost',
    ],
    'late-withdrawal': ['Decidir sobre un desistimiento tardío', 'Decide on a late withdrawal'],
    'correct-supply': ['Corregir la calidad de la potencia suministrada', 'Correct the quality of the power supplied'],
  },
  orders: {
    ...sharedOrders,
    measurement: ['Medición de calidad de potencia', 'Power quality measurement'],
    charge: ['Cobro', 'Charge'],
  },
  codes: {
    measurement: ['medición de calidad de potencia', 'power quality measurement'],
    'within-limits': ['suministro dentro de los límites', 'supply within the limits'],
    'customer-disturbance': ['perturbación del cliente', "the customer's disturbance"],
    'unmitigated-events': [
      'eventos de tensión no mitigados por el cliente',
      'voltage events that the customer did not mitigate',
    ],
    'supply-deficient': ['suministro fuera de los límites', 'supply outside the limits'],
    accept: ['aceptar', 'accept'],
    reject: ['rechazar', 'reject'],
    withdrawn: ['desistimiento', 'withdrawal'],
  },
} as const satisfies Words;
