import type { Words } from '../../../words.ts';
import { sharedOrders, sharedSteps } from '../words.ts';

export const meterWords = {
  stages: {
    customer: ['Reposición a cargo del cliente', 'The customer is to replace it'],
    announcing: ['Por comunicar el programa', 'Programme to be announced'],
    ordered: ['Reposición ordenada', 'Replacement ordered'],
    replaced: ['Repuesto', 'Replaced'],
  },
  steps: {
    ...sharedSteps,
    'co.replacement.needed': ['Medidor por reponer: {ground}', 'Meter to be replaced: {ground}'],
    'co.replacement.notified': ['Aviso de reposición entregado', 'Notice of replacement delivered'],
    'co.replacement.requested': [
      'El cliente pide la reposición a la empresa',
      'The customer asks the company to replace it',
    ],
    'co.replacement.provisional-installed': ['Medidor provisional instalado', 'Provisional meter installed'],
    'co.replacement.meter-acquired': ['El cliente informa que adquirió su medidor', 'The customer has bought a meter'],
    'co.replacement.done': ['Medidor repuesto o reparado', 'Meter replaced or repaired'],
    'warranty.applies': ['En garantía hasta el {until}', 'Under warranty until {until}'],
    'meter-replacement.ordered': [
      'Reposición ordenada, a cargo de: {paidBy}',
      'Replacement ordered, paid by: {paidBy}',
    ],
  },
  deadlines: {
    replacement: ['reparar o reemplazar el medidor', 'repairing or replacing the meter'],
    'own-meter': ['informar la compra del medidor', 'reporting the purchase of a meter'],
  },
  tasks: {
    deliver: ['Entregar el aviso y registrar la entrega', 'Deliver the notice and record it'],
    replace: [
      'Decidir si se repone el medidor por cuenta del cliente',
      "Decide whether to replace the meter at the customer's cost",
    ],
    'bill-meter': [
      'Facturar el medidor y su instalación a la tarifa vigente',
      'Bill the meter and its installation at the current price',
    ],
    'bill-provisional': [
      'Decidir si se factura el medidor provisional',
      'Decide whether to bill the provisional meter',
    ],
  },
  orders: { ...sharedOrders, 'meter-replacement': ['Reposición del medidor', 'Meter replacement'] },
  codes: {
    faulty: ['no mide bien', 'it does not measure properly'],
    obsolete: ['hay instrumentos más exactos', 'more exact instruments exist'],
    programme: ['programa de cambio de medidores', 'meter change programme'],
    company: ['la empresa', 'the company'],
    customer: ['el cliente', 'the customer'],
    replace: ['reponer', 'replace'],
    leave: ['no reponer', 'do not replace'],
    bill: ['facturar', 'bill'],
    waive: ['no facturar', 'do not bill'],
  },
} as const satisfies Words;
