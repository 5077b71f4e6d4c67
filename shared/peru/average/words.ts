import type { Words } from '../../words.ts';

export const averageWords = {
  stages: {
    averaging: ['Facturado por promedio', 'Billed by average'],
    warned: ['Con aviso de corte', 'Warned of a cut'],
    'cut-ordered': ['Corte ordenado', 'Cut ordered'],
    cut: ['Cortado para lectura', 'Cut for a reading'],
    settling: ['Por liquidar', 'To be settled'],
    settled: ['Liquidado', 'Settled'],
  },
  steps: {
    'average.billed': ['{month} facturado por promedio: {kwh} kWh', '{month} billed by average: {kwh} kWh'],
    'average.settled': [
      'Liquidación: {totalKwh} kWh consumidos, {netKwh} kWh por facturar',
      'Settlement: {totalKwh} kWh used, {netKwh} kWh left to bill',
    ],
    'meter.read': ['Lectura real: {reading}', 'Real reading: {reading}'],
    'notice.ordered': ['Notificación ordenada: {notice}', 'Notice ordered: {notice}'],
    'notice.withdrawn': ['Notificación retirada: {because}', 'Notice withdrawn: {because}'],
    'notice.delivered': ['Aviso de corte entregado', 'Notice of the cut delivered'],
    'cut.ordered': ['Corte ordenado para leer el medidor', 'Cut ordered to read the meter'],
    'cut.withdrawn': ['Corte retirado: {because}', 'Cut withdrawn: {because}'],
    'cut.executed': ['Corte ejecutado', 'Cut carried out'],
    'cut.held': ['No se corta mientras dure el reclamo {claimId}', 'No cut while claim {claimId} lasts'],
    'cut.overturned': [
      'El reclamo {claimId} dejó sin efecto el aviso de corte',
      'Claim {claimId} voided the notice of the cut',
    ],
    'refund.opened': ['Se abrió el reintegro {refundId}', 'The refund {refundId} was opened'],
    'cut.failed': ['No se pudo cortar', 'The cut failed'],
    'reconnection.ordered': ['Reconexión ordenada', 'Reconnection ordered'],
    'reconnection.executed': ['Suministro reconectado', 'Supply reconnected'],
    'charge.ordered': ['Cobrar S/ {amount} por {netKwh} kWh', 'Charge S/ {amount} for {netKwh} kWh'],
  },
  deadlines: { 'meter-access': ['permitir la lectura del medidor', 'letting the meter be read'] },
  tasks: {
    'undue-average': [
      '{month} se facturó por promedio sin prueba de falta de acceso',
      '{month} was billed by average with no proof that access was denied',
    ],
    'wrong-average': [
      '{month} se facturó con {kwh} kWh y el promedio es {averageKwh}',
      '{month} was billed at {kwh} kWh and the average is {averageKwh}',
    ],
    'averages-exhausted': [
      'Obtener una lectura real: no caben más de {most} recibos por promedio',
      'Get a real reading: no more than {most} bills may be by average',
    ],
    'averages-exceeded': [
      '{month} excede los {most} recibos por promedio',
      '{month} exceeds the {most} bills by average',
    ],
    'warn-of-cut': ['Decidir si se avisa del corte para lectura', 'Decide whether to give notice of a cut for reading'],
    'cut-for-reading': ['Decidir si se corta para leer el medidor', 'Decide whether to cut in order to read the meter'],
    'settlement-data': ['Faltan datos para liquidar, o son erróneos', 'Data for the settlement is missing or wrong'],
    'refund-averages': [
      'Corregir o reintegrar {creditKwh} kWh facturados y no consumidos',
      'Correct or refund {creditKwh} kWh that were billed and never used',
    ],
    'recover-averages': [
      'Abrir un recupero por error de facturación de {netKwh} kWh',
      'Open a recovery of {netKwh} kWh for a billing error',
    ],
  },
  orders: {
    notice: ['Notificar al usuario', 'Notify the customer'],
    cut: ['Cortar para leer el medidor', 'Cut to read the meter'],
    reconnection: ['Reconectar', 'Reconnect'],
    charge: ['Cobrar la liquidación', 'Charge the settlement'],
  },
  codes: {
    'cut-for-reading': ['corte para lectura', 'cut for a reading'],
    'meter-read': ['se leyó el medidor', 'the meter was read'],
    'grounds-gone': ['ya no hay causa', 'there are no longer grounds'],
    'claim-pending': ['hay un reclamo sin resolver', 'a claim is undecided'],
    proceed: ['proceder', 'proceed'],
    decline: ['no proceder', 'decline'],
  },
} as const satisfies Words;
