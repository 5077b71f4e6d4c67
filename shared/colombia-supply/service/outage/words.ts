import type { Words } from '../../../words.ts';
import { sharedOrders, sharedSteps } from '../words.ts';

export const outageWords = {
  stages: {
    planned: ['Programada', 'Planned'],
    announced: ['Anunciada', 'Announced'],
    cancelled: ['Cancelada', 'Cancelled'],
  },
  steps: {
    ...sharedSteps,
    'co.outage.planned': ['Interrupción programada', 'Outage planned'],
    'co.outage.announced': ['Interrupción anunciada en un medio masivo', 'Outage announced in the mass media'],
    'co.outage.industry-notified': ['Aviso enviado a los clientes industriales', 'Notice sent to industrial customers'],
    'co.outage.cancelled': ['Interrupción cancelada', 'Outage cancelled'],
  },
  deadlines: {
    'public-notice': ['anunciar la interrupción', 'announcing the outage'],
    'industry-notice': ['avisar a los industriales', 'notifying industrial customers'],
  },
  tasks: {
    reschedule: [
      'Reprogramar la interrupción: no se avisó a tiempo',
      'Reschedule the outage: notice was not given in time',
    ],
  },
  orders: { ...sharedOrders },
  codes: {},
} as const satisfies Words;
