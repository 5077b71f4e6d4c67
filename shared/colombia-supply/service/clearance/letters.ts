import type { Letters } from '../../../letters.ts';
import type { LocalDate, Month } from '../../../time.ts';
import { letter, type Amount } from '../letters.ts';

export const clearanceLetters: Letters = {
  'notice:cleared': letter<{ on: LocalDate }>('Paz y salvo', ({ on }, pen) => [
    `Al ${pen.date(on)}, esta cuenta está a paz y salvo por los conceptos directamente relacionados con la prestación del servicio (cláusula 25.6.2).`,
  ]),
  'notice:owing': letter<{ overdueBills: (Amount & { billId: string; period: Month })[] }>(
    'Respuesta a la solicitud de paz y salvo',
    ({ overdueBills }, pen) => [
      'No podemos expedirlo porque estas facturas están en mora (cláusula 25.6.2).',
      {
        columns: ['Factura', 'Período', 'Valor pendiente'],
        rows: overdueBills.map(({ billId, period, amount }) => [billId, pen.month(period), pen.money(amount)]),
      },
    ],
  ),
  'notice:withheld': letter('Respuesta a la solicitud de paz y salvo', () => [
    'No podemos expedirlo mientras se investiga un posible incumplimiento del contrato. Responderemos de nuevo cuando la investigación concluya (cláusula 25.6.2).',
  ]),
};
