import type { Letters } from '../../../letters.ts';
import type { LocalDate } from '../../../time.ts';
import { letter, type Reasons } from '../letters.ts';

export const retailerChangeLetters: Letters = {
  'notice:change-refused': letter<Reasons>('Cambio de comercializador', ({ reasons }, pen) => [
    `El cambio no procede todavía porque ${pen.list(reasons.map((reason) => pen.word(reason)))} (cláusula 25.6.1).`,
  ]),
  'notice:change': letter<{ from: LocalDate; retailerId: string }>(
    'Cambio de comercializador',
    ({ from, retailerId }, pen) => [
      `El cambio a ${retailerId} puede hacerse desde el ${pen.date(from)}. Debe asistir a la visita conjunta para retirar los sellos e instalar la nueva medida, y el nuevo comercializador debe inscribir la frontera ante el ASIC (cláusula 25.6.3).`,
    ],
  ),
};
