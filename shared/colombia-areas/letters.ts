import type { DecimalText } from '../decimal.ts';
import type { Letters, LetterWriter } from '../letters.ts';
import type { LocalDate, Month } from '../time.ts';

type OverpaymentNotice = Record<'settledRevenue' | 'correctRevenue' | 'overpaid' | 'interest' | 'owed', DecimalText> & {
  operatorId: string;
  month: Month;
  level: number;
  settledOn: LocalDate;
  days: number;
};

const overpayment: LetterWriter<OverpaymentNotice> = (notice, pen) => ({
  title: 'Informe de mayores ingresos por información tardía o incorrecta',
  to: 'Superintendencia de Servicios Públicos Domiciliarios',
  blocks: [
    `El ${pen.date(notice.settledOn)} se liquidaron los ingresos de ${pen.month(notice.month)} del operador de red ${notice.operatorId} en el nivel de tensión ${notice.level}. Con la información que el operador entregó fuera de plazo, esos ingresos habrían sido menores.`,
    {
      figures: [
        ['Ingreso reconocido en la liquidación', pen.money(notice.settledRevenue)],
        ['Ingreso con la información corregida', pen.money(notice.correctRevenue)],
        ['Diferencia', pen.money(notice.overpaid)],
        [`Interés bancario corriente de ${notice.days} días`, pen.money(notice.interest)],
        ['Total a cargo del operador', pen.money(notice.owed)],
      ],
    },
    'El total se devuelve a los usuarios en la siguiente diferencia de ingresos (ΔI) del área. Lo informamos para que la Superintendencia adelante las actuaciones que correspondan.',
  ],
});

export const areaLetters: Letters = { 'notice:overpayment': overpayment };
