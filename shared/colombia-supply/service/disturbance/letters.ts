import type { Letters } from '../../../letters.ts';
import type { LocalDate } from '../../../time.ts';
import { letter, type Until } from '../letters.ts';

export const disturbanceLetters: Letters = {
  'notice:disturbance': letter<Until>('Perturbación de la calidad de la potencia', ({ until }, pen) => [
    `La medición en su punto de conexión supera los límites de la cláusula 13.1. Tiene hasta el ${pen.date(until)} para acordar con nosotros el plazo de corrección. Sin acuerdo, o si no corrige en el plazo acordado, desconectaremos el equipo causante o, en su defecto, su carga.`,
  ]),
  'notice:superintendencia': letter<{ on: LocalDate }>(
    'Informe de desconexión a la Superintendencia',
    ({ on }, pen) => [
      `Informamos a la Superintendencia de Servicios Públicos Domiciliarios que el ${pen.date(on)} se hizo una desconexión en esta cuenta por una perturbación de la calidad de la potencia (cláusula 13.1).`,
    ],
  ),
};
