import type { Letters } from '../../../letters.ts';
import { letter, type Until } from '../letters.ts';

export const worksLetters: Letters = {
  'notice:works': letter<Until>('Obras para normalizar el servicio', ({ until }, pen) => [
    `Debe ejecutar estas obras a más tardar el ${pen.date(until)}. No hacerlo es causal de suspensión (cláusulas 9.20 y 20.1.9).`,
    { blanks: ['Obras requeridas'] },
  ]),
};
