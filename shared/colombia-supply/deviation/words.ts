import type { Words } from '../../words.ts';

export const deviationWords = {
  stages: {
    checking: ['Consumo por revisar', 'Consumption to be checked'],
    ordinary: ['Consumo dentro de los límites', 'Consumption within its limits'],
    investigating: ['En investigación', 'Under investigation'],
    settled: ['Diferencia liquidada', 'Difference settled'],
    'time-barred': ['Diferencia que ya no se puede cobrar', 'Difference too old to charge'],
  },
  steps: {
    'consumption.measured': ['Consumo medido: {kwh} kWh', 'Consumption measured: {kwh} kWh'],
    'consumption.ordinary': ['No hay desviación significativa', 'There is no significant deviation'],
    'deviation.found': [
      'Desviación significativa: fuera de {lowerKwh} a {upperKwh} kWh',
      'Significant deviation: outside {lowerKwh} to {upperKwh} kWh',
    ],
    'deviation.explained': ['Causa establecida: {cause}', 'Cause established: {cause}'],
    'deviation.settled': ['Diferencia liquidada: {differenceKwh} kWh', 'Difference settled: {differenceKwh} kWh'],
    'deviation.time-barred': [
      'Venció el plazo: no se cobran {differenceKwh} kWh',
      'The term ran out: {differenceKwh} kWh are not charged',
    ],
    'deviation.capped': [
      'Venció el plazo: no se cobra más de lo ya ordenado, {amount}',
      'The term ran out: no more is charged than was already ordered, {amount}',
    ],
    'bill-average.ordered': ['Facturar el promedio: {averageKwh} kWh', 'Bill the average: {averageKwh} kWh'],
    'investigation.ordered': ['Se ordena investigar la causa', 'An investigation of the cause is ordered'],
    'notice.ordered': ['Carta por enviar: {notice}', 'Letter to send: {notice}'],
    'charge.ordered': ['Cobro de {amount} por la diferencia', 'Charge of {amount} for the difference'],
    'credit.ordered': ['Abono de {amount} por la diferencia', 'Credit of {amount} for the difference'],
  },
  deadlines: { 'back-billing': ['investigar y cobrar la diferencia', 'investigating and charging the difference'] },
  tasks: {
    'consumption-history': [
      'Enviar de nuevo el consumo con su historia completa',
      'Send the consumption again with its full history',
    ],
    'overdue-investigation': [
      'Terminar una investigación vencida: aún puede deberse un abono',
      'Finish an overdue investigation: a credit may still be owed',
    ],
  },
  orders: {
    'bill-average': ['Facturar por promedio', 'Bill the average'],
    investigation: ['Investigar la desviación', 'Investigate the deviation'],
    notice: ['Carta al cliente', 'Letter to the customer'],
    charge: ['Cobro', 'Charge'],
    credit: ['Abono', 'Credit'],
  },
  codes: {
    'real-consumption': ['el consumo medido fue real', 'the measured consumption was real'],
    'reading-error': ['error de lectura', 'reading error'],
    'meter-fault': ['falla del medidor', 'meter fault'],
    deviation: ['desviación significativa', 'significant deviation'],
    'deviation-result': ['resultado de la investigación', "the investigation's result"],
  },
} as const satisfies Words;
