import type { Words } from '../words.ts';

export const areaWords = {
  stages: {
    collecting: ['Recibiendo reportes', 'Collecting reports'],
    correcting: ['Energía publicada, en corrección', 'Energy published, open to correction'],
    settling: ['Por liquidar', 'To be settled'],
    pricing: ['Por publicar los cargos preliminares', 'Preliminary charges to be published'],
    reviewing: ['Cargos preliminares en revisión', 'Preliminary charges under review'],
  },
  steps: {
    'area.started': ['El área se liquida desde {month}', 'The area is settled from {month}'],
    'charge.reported': [
      '{operatorId} reporta su cargo de {month}, nivel {level}: {charge} $/kWh',
      '{operatorId} reports its charge for {month}, level {level}: {charge} $/kWh',
    ],
    'energy.reported': [
      'Energía de {operatorId} en {month}, nivel {level}: {kwh} kWh',
      'Energy of {operatorId} in {month}, level {level}: {kwh} kWh',
    ],
    'discount.reported': [
      '{retailerId} descontó activos propios sobre {kwh} kWh de {operatorId} en {month}',
      '{retailerId} discounted owned assets on {kwh} kWh of {operatorId} in {month}',
    ],
    'retailer.listed': [
      'Novedad de {retailerId} en {operatorId}, nivel {level}',
      'Listing of {retailerId} at {operatorId}, level {level}',
    ],
    'comment.filed': [
      'Observación de {agentId} al nivel {level} de {month}: {timing}',
      'Comment by {agentId} on level {level} of {month}: {timing}',
    ],
    'price-index.published': ['IPP de {month}: {priceIndex}', 'Price index of {month}: {priceIndex}'],
    'rate.certified': ['Interés bancario corriente: {bankRate}', 'Current bank interest: {bankRate}'],
    'transition.ordered': [
      '{operatorId} entra en la fase {transitionPhase} en {month}, nivel {level}',
      '{operatorId} enters phase {transitionPhase} in {month}, level {level}',
    ],
    'transition.started': [
      'Inicia la fase {phase} del nivel {level} en {month}: {monthsLeft} meses',
      'Phase {phase} of level {level} starts in {month}: {monthsLeft} months',
    ],
    'report.missing': [
      'Falta {report} de {operatorId} para {month}, nivel {level}: se usa {used}',
      'No {report} from {operatorId} for {month}, level {level}: {used} is used',
    ],
    'energy.published': [
      'Energía de {month}, nivel {level}, versión {version}: {kwh} kWh',
      'Energy of {month}, level {level}, version {version}: {kwh} kWh',
    ],
    'charge.preliminary': [
      'Cargo único preliminar de {month}, nivel {level}, versión {version}: {shownCharge} $/kWh ({basis})',
      'Preliminary unified charge of {month}, level {level}, version {version}: {shownCharge} $/kWh ({basis})',
    ],
    'charge.final': [
      'Cargo único definitivo de {month}, nivel {level}, versión {version}: {shownCharge} $/kWh ({basis})',
      'Final unified charge of {month}, level {level}, version {version}: {shownCharge} $/kWh ({basis})',
    ],
    'revenue.settled': [
      'Ingresos de {month}, nivel {level}, versión {version}: $ {shownRevenue}',
      'Revenue of {month}, level {level}, version {version}: $ {shownRevenue}',
    ],
    'revenue.corrected': [
      'Ingresos de {month}, nivel {level}, versión {version}, por datos de {operatorId}: {outcome}',
      'Revenue of {month}, level {level}, version {version}, on data of {operatorId}: {outcome}',
    ],
    'redirection.ordered': [
      '{toId} factura $ {amount} a los comercializadores de {fromId} por {month}, nivel {level}',
      "{toId} bills $ {amount} to {fromId}'s retailers for {month}, level {level}",
    ],
    'charge.ordered': [
      '{operatorId} debe reintegrar $ {amount}, con intereses, por {month}',
      '{operatorId} must return $ {amount}, with interest, for {month}',
    ],
    'notice.ordered': [
      'Se informa a la Superintendencia sobre {operatorId} por {month}',
      'The Superintendencia is told of {operatorId} for {month}',
    ],
  },
  deadlines: {
    energy: ['publicar la energía para los cargos de {month}', 'publishing the energy for the charges of {month}'],
    corrections: ['corregir la energía publicada', 'correcting the published energy'],
    revenue: ['comunicar los ingresos de {month}', 'telling operators their revenue of {month}'],
    preliminary: ['publicar los cargos preliminares de {month}', 'publishing the preliminary charges of {month}'],
    review: ['revisar los cargos preliminares', 'reviewing the preliminary charges'],
  },
  tasks: {
    'cannot-settle': [
      'No se puede calcular el nivel {level} para {month}',
      'Level {level} cannot be calculated for {month}',
    ],
    'cannot-correct': [
      'No se puede corregir {month} de {operatorId}, nivel {level}',
      '{month} of {operatorId}, level {level}, cannot be corrected',
    ],
    'not-a-member': [
      '{operatorId} reporta, pero no figura en el área y no se liquida',
      '{operatorId} reports, but is not listed in the area and is not settled',
    ],
    'silent-member': [
      '{operatorId} no ha reportado: cargue los datos de sus comercializadores',
      "{operatorId} has never reported: load its retailers' data",
    ],
    comment: [
      'Atender la observación de {agentId} al nivel {level} de {month}',
      'Answer the comment by {agentId} on level {level} of {month}',
    ],
  },
  orders: {
    redirection: ['Instrucción de facturación', 'Billing instruction'],
    charge: ['Reintegro de un mayor ingreso', 'Return of an overpayment'],
    notice: ['Informe a la Superintendencia', 'Notice to the Superintendencia'],
  },
  codes: {
    skip: ['omitir esta vez', 'skip this time'],
    charge: ['el cargo', 'charge'],
    energy: ['la energía', 'energy'],
    retailers: ['el dato de los comercializadores', "the retailers' figure"],
    zero: ['cero', 'zero'],
    overhead: ['aérea', 'overhead'],
    underground: ['subterránea', 'underground'],
    unified: ['se aplica a todos', 'applies to all'],
    transition: ['rigen los cargos de transición', "the transition's charges apply"],
    'in-time': ['oportuna', 'in time'],
    'out-of-time': ['fuera del plazo', 'out of time'],
    overpaid: ['recibió de más y lo reintegra', 'it was overpaid and returns it'],
    'not-made-good': ['no recibió de más y no hay ajuste', 'it was not overpaid, and nothing is made good'],
    'discount-updated': ['cambió el descuento por activos', 'the discount for assets changed'],
    overpayment: ['mayor ingreso', 'overpayment'],
  },
} as const satisfies Words;
