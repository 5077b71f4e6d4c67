import type { Letters, LetterWriter } from '../../letters.ts';
import type { Month } from '../../time.ts';
import { rightToClaim } from '../letters.ts';

const cutForReading: LetterWriter<{ months: Month[]; days: number }> = ({ months, days }, pen) => ({
  title: 'Aviso de corte por falta de acceso al medidor',
  blocks: [
    `No se nos permitió leer su medidor, por lo que facturamos por promedio los consumos de ${pen.list(months.map(pen.month))}.`,
    `Si pasan ${days} días calendario desde la entrega de este aviso sin que podamos leerlo, la empresa podrá cortar el servicio. Para evitarlo, comuníquese con nosotros y permita la lectura.`,
    'Con la lectura se liquidará la diferencia entre lo facturado y lo consumido.',
    rightToClaim('no está de acuerdo con este aviso o con lo facturado'),
  ],
});

export const averageLetters: Letters = { 'notice:cut-for-reading': cutForReading };
