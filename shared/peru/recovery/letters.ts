import { sum, type DecimalText } from '../../decimal.ts';
import { capitalised, type Block, type Letters, type LetterWriter } from '../../letters.ts';
import type { LocalDate, Month } from '../../time.ts';
import { isMisuse, type Cause } from '../findings.ts';
import { TARIFF_DECIMALS, ROUNDING, rightToClaim, type Amounts } from '../letters.ts';
import { replacementLetters } from '../meter-replacement.ts';

interface Report extends Amounts {
  cause: Cause;
  finding?: string;
  detectedOn: LocalDate;
  method: string;
  from: Month;
  to: Month;
  days?: number;
  tariff: DecimalText;
  months: ({ month: Month } & Record<'referenceKwh' | 'registeredKwh' | 'energyKwh' | 'amount', DecimalText>)[];
  items?: ({ month: Month; item: string; price?: DecimalText } & Record<
    'billed' | 'correct' | 'amount',
    DecimalText
  >)[];
  energyKwh: DecimalText;
  interestTo: LocalDate;
  instalments: DecimalText[];
  attachments: string[];
  missingEvidence?: string[];
}

/** RR 7.3.2 i to v, in its order, and the papers that go with it. */
const recoveryReport: LetterWriter<Report> = (report, pen) => {
  const { cause, finding, from, to, days, months, items = [], instalments, attachments, missingEvidence = [] } = report;
  const period = from === to ? pen.month(from) : `${pen.month(from)} a ${pen.month(to)}`;
  const count = new Set([...months, ...items].map(({ month }) => month)).size;
  const charges: Block[] = isMisuse(cause)
    ? [`Los intereses y el recargo se calculan hasta el ${pen.date(report.interestTo)} (Norma RR 8.2.2).`]
    : ['Por tratarse de un error, este recupero no lleva intereses ni recargo por mora (Norma RR 8.2.2).'];
  return {
    title: 'Informe de recupero de consumos no registrados',
    blocks: [
      { heading: '1. Motivo del recupero' },
      `El ${pen.date(report.detectedOn)} se detectó en su suministro: ${pen.word(cause)}${finding ? ` (${pen.word(finding)})` : ''}. Por ello no se facturó ${items.length ? 'todo lo que correspondía' : 'toda la energía consumida'}.`,
      { heading: '2. Período retroactivo de cálculo' },
      days === undefined
        ? `${capitalised(period)}: ${count} ${count === 1 ? 'mes' : 'meses'}.`
        : `${days} días desde la última lectura válida, que se liquidan en ${period}.`,
      { heading: '3. Monto y cálculo por mes' },
      ...(months.length ? energyBlocks(report, pen) : []),
      ...(items.length ? itemBlocks(items, pen) : []),
      { heading: '4. Intereses, recargo por mora y forma de pago' },
      ...charges,
      {
        columns: ['Concepto', 'Importe'],
        rows: [
          [items.length ? 'Importe no facturado' : 'Energía', pen.money(report.principal)],
          ['Intereses compensatorios', pen.money(report.interest)],
          ['Recargo por mora', pen.money(report.surcharge)],
        ],
        total: ['Total del recupero', pen.money(report.total)],
      },
      instalments.length === 1
        ? 'Se cobrará en una sola cuota, en un recibo posterior a la entrega de este informe.'
        : `Se cobrará en ${instalments.length} cuotas mensuales, en los recibos posteriores a la entrega de este informe: ${pen.list(runsOf(instalments).map(([amount, count]) => `${count} de ${pen.money(amount)}`))}.`,
      { heading: '5. Su derecho a reclamar' },
      rightToClaim('considera que el recupero no procede o no está de acuerdo con el monto'),
      attachments.length > 0 && { heading: 'Documentos que se adjuntan en copia' },
      { list: attachments.map((code) => capitalised(pen.word(code))) },
      missingEvidence.length > 0 && { missing: `pruebas: ${pen.list(missingEvidence.map(pen.word))}` },
    ],
  };
};

type Pen = Parameters<LetterWriter>[1];

function energyBlocks({ method, tariff, months, energyKwh, principal, items }: Report, pen: Pen): Block[] {
  const amount = items ? sum(months.map((month) => month.amount)).toString() : principal;
  return [
    `La energía por recuperar es el consumo de referencia menos el registrado, según ${method}, y se valoriza a S/\u00a0${pen.number(tariff, TARIFF_DECIMALS)} por kWh. ${ROUNDING}`,
    months.some((month) => month.energyKwh.startsWith('-')) &&
      'Lo que se facturó de más en un mes se descuenta del total.',
    {
      columns: ['Mes', 'Referencia (kWh)', 'Registrado (kWh)', 'Por recuperar (kWh)', 'Importe'],
      rows: months.map(({ month, referenceKwh, registeredKwh, energyKwh, amount }) => [
        capitalised(pen.month(month)),
        ...[referenceKwh, registeredKwh, energyKwh].map((kwh) => pen.number(kwh)),
        pen.money(amount),
      ]),
      total: ['Total', '', '', pen.number(energyKwh), pen.money(amount)],
    },
  ];
}

function itemBlocks(items: NonNullable<Report['items']>, pen: Pen): Block[] {
  return [
    'En los rubros distintos de la energía se recupera lo que correspondía menos lo facturado, al precio vigente el día de la detección (Norma RR 9.2.1).',
    {
      columns: ['Mes y rubro', 'Correspondía', 'Facturado', 'Precio (S/)', 'Importe'],
      rows: items.map(({ month, item, correct, billed, price, amount }) => [
        `${capitalised(pen.month(month))}: ${pen.word(item)}`,
        ...[correct, billed].map((figure) => (price ? pen.number(figure) : pen.money(figure))),
        price ? pen.number(price, TARIFF_DECIMALS) : '—',
        pen.money(amount),
      ]),
      total: ['Total', '', '', '', pen.money(sum(items.map(({ amount }) => amount)).toString())],
    },
  ];
}

function runsOf(amounts: DecimalText[]): [amount: DecimalText, count: number][] {
  const runs: [DecimalText, number][] = [];
  for (const amount of amounts) {
    const run = runs.at(-1);
    if (run?.[0] === amount) run[1]++;
    else runs.push([amount, 1]);
  }
  return runs;
}

const recoveryEvidence: LetterWriter<{ attachments: string[] }> = ({ attachments }, pen) => ({
  title: 'Documentos que completan el informe de recupero',
  blocks: [
    'Como complemento del informe de recupero que le entregamos, adjuntamos copia de estos documentos:',
    { list: attachments.map((code) => capitalised(pen.word(code))) },
    rightToClaim('considera que el recupero no procede o no está de acuerdo con el monto'),
  ],
});

export const recoveryLetters: Letters = {
  'notice:recovery-report': recoveryReport,
  'notice:recovery-evidence': recoveryEvidence,
  ...replacementLetters,
};
