import type { Letters } from '../../../letters.ts';
import { letter, type Until } from '../letters.ts';

export const meterLetters: Letters = {
  'notice:warranty': letter<Until>('Reposición del medidor en garantía', ({ until }, pen) => [
    `Su medidor falló dentro de la garantía, vigente hasta el ${pen.date(until)}. Lo repondremos sin costo para usted (cláusula 12.7).`,
  ]),
  'notice:programme': letter('Programa de cambio de medidores', () => [
    'Cambiaremos su medidor dentro de un programa de renovación tecnológica. La empresa asume el costo y será dueña del nuevo medidor (cláusula 12.3).',
  ]),
  'notice:replacement': letter<{ ground: string; months: number }>(
    'Reposición del medidor',
    ({ ground, months }, pen) => [
      `Debe reparar o reemplazar su medidor porque ${pen.word(ground)}. Tiene ${months} ${months === 1 ? 'mes' : 'meses'} desde que reciba este aviso, y puede pedirnos que lo hagamos. Vencido el plazo, la empresa podrá hacerlo por cuenta suya (cláusula 12.3).`,
    ],
  ),
};
