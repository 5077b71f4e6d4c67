import { decimal, type DecimalText } from '../../decimal.ts';
import { capitalised, type Block, type Letters, type LetterWriter } from '../../letters.ts';
import type { LocalDate, Month } from '../../time.ts';
import { ROUNDING, TARIFF_DECIMALS, rightToClaim, type Amounts } from '../letters.ts';
import { replacementLetters } from '../meter-replacement.ts';

interface Refund extends Amounts {
  cause: string;
  claimId?: string;
  detectedOn: LocalDate;
  months: ({ month: Month; paidOn?: LocalDate } & Partial<
    Amounts & Record<'kwh' | 'tariff' | 'amount', DecimalText>
  >)[];
  tooOld: Month[];
  correction: DecimalText;
  interestTo: LocalDate;
  choiceDays: number;
  cashDays: number;
}

const refund: LetterWriter<Refund> = (data, pen) => {
  const { months, tooOld, correction, total, claimId } = data;
  const money = (amount?: DecimalText): string => (amount ? pen.money(amount) : '—');
  const paid = months.filter(({ principal }) => principal);
  const unpaid = months.filter(({ paidOn, month }) => !paidOn && !tooOld.includes(month));
  const refunded: Block[] = [
    { heading: 'Monto y cálculo por mes' },
    `Los intereses y el recargo corren desde el pago de cada recibo hasta el ${pen.date(data.interestTo)}, y se actualizarán hasta la devolución. ${ROUNDING}`,
    {
      columns: ['Mes', 'Exceso (kWh)', 'Tarifa (S/ por kWh)', 'Cobrado de más', 'Intereses', 'Recargo'],
      rows: paid.map(({ month, kwh, tariff, principal, interest, surcharge }) => [
        capitalised(pen.month(month)),
        kwh ? pen.number(kwh) : '—',
        tariff ? pen.number(tariff, TARIFF_DECIMALS) : '—',
        ...[principal, interest, surcharge].map(money),
      ]),
      total: ['Total', '', '', ...[data.principal, data.interest, data.surcharge].map(money)],
    },
    { figures: [['Total del reintegro', pen.money(total)]] },
    { heading: 'Elija cómo recibirlo' },
    `Tiene ${data.choiceDays} días hábiles desde que reciba esta carta para elegir. Si no elige, lo descontaremos de sus siguientes recibos (Norma RR 8.2.1).`,
    {
      list: [
        `En efectivo, en un solo pago, dentro de los ${data.cashDays} días hábiles siguientes a su elección.`,
        'Como descuento en sus siguientes recibos.',
      ],
    },
  ];
  return {
    title: 'Notificación de reintegro',
    blocks: [
      { heading: 'Motivo' },
      `El ${pen.date(data.detectedOn)} se determinó que le facturamos de más por ${pen.word(data.cause)}${claimId ? ` (reclamo ${claimId})` : ''}.`,
      ...(decimal(total).isZero() ? [] : refunded),
      decimal(correction).gt(0) &&
        `Los recibos impagos de ${pen.list(unpaid.map(({ month }) => pen.month(month)))} se corrigen: se les restan ${pen.money(correction)} en total.`,
      tooOld.length > 0 &&
        `No se incluye lo facturado en ${pen.list(tooOld.map(pen.month))}, por estar fuera del período que la norma permite reintegrar.`,
      { heading: 'Su derecho a reclamar' },
      rightToClaim('no está de acuerdo con el período o con el monto'),
    ],
  };
};

export const refundLetters: Letters = { 'notice:refund': refund, ...replacementLetters };
