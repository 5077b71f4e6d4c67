import type { Words } from '../../words.ts';

const notice = { notice: ['Comunicación al cliente', 'Notice to the customer'] } as const;
const charge = { charge: ['Cargo en la factura', 'Charge on the bill'] } as const;
const orderSteps = {
  'notice.ordered': ['Se comunica al cliente: {notice}', 'The customer is told: {notice}'],
  'charge.ordered': ['Se factura $ {amount} por {concept}', '$ {amount} is billed for {concept}'],
} as const;
const pricesTask = {
  'load-prices': ['Cargar el cuadro tarifario que falta y reintentar', 'Load the missing schedule and try again'],
} as const;
const answers = {
  grant: ['otorgar', 'grant'],
  decline: ['no hacer lugar', 'decline'],
  retry: ['reintentar', 'try again'],
} as const;

export const capacityWords = {
  stages: {
    trial: ['En plazo de prueba', 'On trial'],
    contracted: ['Capacidad convenida', 'Capacity agreed'],
    disconnected: ['De baja', 'Off supply'],
  },
  steps: {
    ...orderSteps,
    'charge.withdrawn': ['Se retira el cargo de $ {amount}', 'The charge of $ {amount} is withdrawn'],
    'capacity-terms.ordered': [
      'Desde el {from} se facturan {peakKw} kW en pico y {offPeakKw} kW fuera de pico',
      'From {from}, {peakKw} kW at peak and {offPeakKw} kW off peak are billed',
    ],
    'trial.began': [
      'Plazo de prueba hasta el {lastDay}: se factura la demanda registrada',
      'Trial until {lastDay}: registered demand is billed',
    ],
    'trial.ended': ['Terminó el plazo de prueba', 'The trial ended'],
    'capacity.renewed': ['La capacidad se renueva hasta el {lastDay}', 'Capacity is renewed until {lastDay}'],
    'capacity.requested': [
      'El cliente pide {peakKw} kW en pico y {offPeakKw} kW fuera de pico',
      'The customer asks for {peakKw} kW at peak and {offPeakKw} kW off peak',
    ],
    'capacity.given-up': ['El cliente renuncia a toda la capacidad', 'The customer gives up all capacity'],
    'request.withdrawn': ['El cliente retiró su pedido', 'The customer withdrew the request'],
    'capacity.disconnected': ['Servicio dado de baja', 'Service ended'],
    'demand.recorded': [
      'Demanda de {month}: {peakKw} kW en pico y {offPeakKw} kW fuera de pico',
      'Demand in {month}: {peakKw} kW at peak and {offPeakKw} kW off peak',
    ],
    'excess-record.ordered': ['Cambia el registro de excesos de demanda', 'The record of excess demand changes'],
    'reconnection.requested': [
      'El cliente pide la reconexión para el {on}',
      'The customer asks to be reconnected on {on}',
    ],
    'reconnection.cleared': ['Nada impide la reconexión', 'Nothing stands in the way of reconnection'],
  },
  deadlines: { 'fix-capacity': ['fijar la capacidad', 'fixing the capacity'] },
  tasks: {
    ...pricesTask,
    'unfixed-capacity': [
      'La prueba terminó sin fijarse la capacidad: convenirla por escrito',
      'The trial ended with no capacity fixed: agree one in writing',
    ],
    'capacity-increase': [
      'Decidir el aumento de capacidad y su contribución por obra',
      'Decide the increase and its contribution to works',
    ],
    'make-available': ['Poner la mayor capacidad a disposición', 'Make the greater capacity available'],
    'end-service': ['Dar de baja el servicio, a pedido del cliente', 'End the service, as the customer asked'],
    'early-end': [
      'Baja antes de cumplirse el plazo: revisar las cuotas hasta el {lastDay}',
      'Service ended inside the term: review the instalments up to {lastDay}',
    ],
    'early-reconnection': [
      'Decidir la reconexión antes del año: hasta $ {amount}',
      'Decide on reconnection within the year: up to $ {amount}',
    ],
    reconnect: ['Convenir la capacidad y reconectar', 'Agree the capacity and reconnect'],
  },
  orders: {
    ...notice,
    ...charge,
    'capacity-terms': ['Capacidad que se factura', 'Capacity to bill'],
    'excess-record': ['Registro de excesos de demanda', 'Record of excess demand'],
  },
  codes: {
    ...answers,
    charge: ['cobrar el máximo', 'charge the most allowed'],
    waive: ['reconectar sin cargo', 'reconnect free of charge'],
    superseded: ['el pedido ya no rige', 'the request no longer stands'],
    'capacity-terms': ['capacidad convenida', 'agreed capacity'],
    'increase-declined': ['aumento no acordado', 'increase declined'],
    'capacity-ends': ['fin de la capacidad convenida', 'end of the agreed capacity'],
    'reconnection-declined': ['reconexión denegada antes del año', 'reconnection declined within the year'],
    'reconnection-capacity': ['capacidad durante la baja', 'capacity while off supply'],
  },
} as const satisfies Words;

export const reserveWords = {
  stages: {
    requested: ['Solicitado', 'Requested'],
    agreed: ['Convenido', 'Agreed'],
    ended: ['Terminado', 'Ended'],
  },
  steps: {
    'reserve.requested': ['Pedido de suministro de reserva por {ground}', 'Reserve supply requested for {ground}'],
    'reserve-terms.ordered': [
      'Reserva de {kw} kW del {startsOn} al {lastDay}',
      'A reserve of {kw} kW from {startsOn} to {lastDay}',
    ],
    'reserve.ended': ['Termina el suministro de reserva', 'The reserve supply ends'],
  },
  deadlines: {},
  tasks: {
    'agree-reserve': ['Convenir las condiciones del suministro de reserva', 'Agree the terms of the reserve supply'],
    'renew-reserve': ['Renovar o terminar el suministro de reserva', 'Renew or end the reserve supply'],
  },
  orders: { 'reserve-terms': ['Condiciones del suministro de reserva', 'Terms of the reserve supply'] },
  codes: {
    'own-generation': ['generación propia', 'own generation'],
    'auxiliary-feed': ['alimentación auxiliar', 'an auxiliary feed'],
    'no-agreement': ['no hay acuerdo', 'there is no agreement'],
  },
} as const satisfies Words;

export const seasonalWords = {
  stages: {
    regular: ['No estacional', 'Not seasonal'],
    seasonal: ['Estacional', 'Seasonal'],
    reclassified: ['Re-encasillado a pedido', 'Reclassified on request'],
  },
  steps: {
    ...orderSteps,
    'consumption.billed': ['{kwh} kWh facturados en {category}', '{kwh} kWh billed under {category}'],
    'year.reviewed': [
      'Revisión de {year}: máximo de {maxKwh} kWh, corresponde {category}',
      'Review of {year}: a maximum of {maxKwh} kWh, so {category}',
    ],
    'year.skipped': [
      '{year} no se revisa: no hay un año entero de facturas',
      '{year} is not reviewed: there is no whole year of bills',
    ],
    'category.ordered': ['Desde el {from} se factura en {category}', 'From {from}, {category} is billed'],
    'reclassification.requested': ['El cliente pide pasar a {category}', 'The customer asks for {category}'],
    'reclassification.verified': [
      'Verificación: máximo de {maxKwh} kWh, corresponde {category}',
      'Verification: a maximum of {maxKwh} kWh, so {category}',
    ],
    'reclassification.annulled': [
      'Se anula el re-encasillamiento del {since}',
      'The reclassification of {since} is annulled',
    ],
  },
  deadlines: {},
  tasks: {
    ...pricesTask,
    'missing-bills': [
      'Faltan facturas de {year} para la revisión estacional',
      'Bills of {year} are missing for the seasonal review',
    ],
    reclassification: ['Decidir el pedido de pasar a {category}', 'Decide the request for {category}'],
    'still-seasonal': [
      'El consumo sigue siendo estacional: decidir si se anula el re-encasillamiento',
      'Use is still seasonal: decide whether to annul the reclassification',
    ],
  },
  orders: { ...notice, ...charge, category: ['Cambio de categoría', 'Change of category'] },
  codes: {
    ...answers,
    skip: ['no revisar ese año', 'leave that year unreviewed'],
    'annul-and-bill': ['anular y facturar las diferencias', 'annul and bill the differences'],
    annul: ['anular sin facturar', 'annul without billing'],
    keep: ['mantener', 'keep'],
    'category-changed': ['cambio de categoría', 'change of category'],
    'reclassification-declined': ['re-encasillamiento denegado', 'reclassification declined'],
    'seasonal-difference': ['diferencias con la tarifa estacional', 'differences from the seasonal tariff'],
    'yearly-review': ['la revisión anual de su consumo', 'the yearly review of use'],
    'own-request': ['su pedido escrito', 'the written request'],
    annulment: [
      'la anulación del re-encasillamiento, pues el consumo siguió siendo estacional',
      'the annulment of the reclassification, since use stayed seasonal',
    ],
  },
} as const satisfies Words;

export const approvalWords = {
  stages: {
    awaited: ['A la espera de la aprobación', 'Awaiting approval'],
    approved: ['Aprobado', 'Approved'],
    applied: ['Aplicado y difundido', 'Applied and published'],
  },
  steps: {
    'revision.due': ['Corresponde recalcular el cuadro tarifario', 'The schedule is due for recalculation'],
    'revision.approved': [
      'Cuadro aprobado, vigente desde el {validFrom}',
      'Schedule approved, in force from {validFrom}',
    ],
  },
  deadlines: { 'schedule-approval': ['aprobar el cuadro tarifario', 'approving the schedule'] },
  tasks: {
    'approval-overdue': [
      'La aprobación se demora: reclamarla a la Autoridad de Aplicación',
      'Approval is late: take it up with the authority',
    ],
    'apply-schedule': ['Cargar el cuadro vigente desde el {validFrom}', 'Load the schedule in force from {validFrom}'],
    'publish-schedule': ['Dar amplia difusión al cuadro aprobado', 'Publish the approved schedule widely'],
  },
  orders: {},
  codes: {},
} as const satisfies Words;
