import type { Words } from '../../../words.ts';
import { sharedOrders, sharedSteps } from '../words.ts';

export const retailerChangeWords = {
  stages: {
    refused: ['No cumple los requisitos', 'Requirements not met'],
    visit: ['Visita ordenada', 'Visit ordered'],
    changed: ['Cambio hecho', 'Changed'],
    withdrawn: ['Desistido', 'Withdrawn'],
  },
  steps: {
    ...sharedSteps,
    'co.retailer-change.requested': [
      'Cambio de comercializador solicitado: desde el {from}',
      'Change of retailer requested: from {from}',
    ],
    'co.retailer-change.visited': ['Visita conjunta realizada', 'Joint visit made'],
    'co.retailer-change.registered': [
      'Frontera comercial inscrita ante el ASIC',
      'Metering point registered with ASIC',
    ],
    'co.retailer-change.withdrawn': ['El cliente desiste del cambio', 'The customer withdraws from the change'],
    'joint-visit.ordered': [
      'Visita conjunta ordenada, para el cambio desde el {from}',
      'Joint visit ordered, for the change from {from}',
    ],
    'joint-visit.withdrawn': ['Visita conjunta retirada', 'Joint visit withdrawn'],
  },
  deadlines: {},
  tasks: {
    'final-bill': [
      'Expedir la factura final y cerrar el contrato, sin cortar el servicio',
      'Issue the final bill and close the contract, without cutting the supply',
    ],
  },
  orders: {
    ...sharedOrders,
    'joint-visit': ['Visita conjunta: retiro de sellos y cambio de medida', 'Joint visit: seals and change of meter'],
  },
  codes: {
    'minimum-stay': ['no se ha cumplido la permanencia mínima', 'the minimum stay is not complete'],
    'not-cleared': ['falta el paz y salvo', 'there is no clearance'],
    'no-guarantee': ['falta garantizar el pago', 'payment is not guaranteed'],
    withdrawn: ['desistimiento', 'withdrawal'],
  },
} as const satisfies Words;
