import type { Words } from '../../words.ts';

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
