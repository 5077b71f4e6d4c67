import type { Letters } from '../../../letters.ts';
import type { LocalDate } from '../../../time.ts';
import { letter, type Amount } from '../letters.ts';

export const measurementLetters: Letters = {
  'notice:schedule': letter<Amount & { on: LocalDate; withdrawalDays: number }>(
    'Programación de la medición',
    ({ on, amount, withdrawalDays }, pen) => [
      `Instalaremos el equipo de registro el ${pen.date(on)}. La medición cuesta ${pen.money(amount)}, a su cargo si el suministro cumple los límites o si la deficiencia viene de su instalación.`,
      `Puede desistir por escrito dentro de los ${withdrawalDays} días hábiles siguientes al recibo de esta carta (cláusula 13.1, parágrafo 3).`,
    ],
  ),
  'notice:measurement-report': letter<Partial<Amount> & { finding: string }>(
    'Resultado de la medición',
    ({ finding, amount }, pen) => [
      `Resultado: ${pen.word(finding)}. El informe técnico detalla cada indicador.`,
      amount
        ? `El costo, ${pen.money(amount)}, es a su cargo. Puede pedir que se financie en la factura.`
        : 'La medición no tiene costo para usted.',
    ],
  ),
};
