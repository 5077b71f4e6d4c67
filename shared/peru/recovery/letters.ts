import type { DecimalText } from '../../decimal.ts';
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
  energyKwh: DecimalText;
  interestTo: LocalDate;
  instalments: DecimalText[];
  attachments: string[];
  missingEvidence?: string[];
}

/** RR 7.3.2 i to v, in its order, and the papers that go with it. */
const recoveryReport: LetterWriter<Report> = (report, pen) => {
  const { cause, finding, from, to, days, months, instalments, attachments, missingEvidence = [] } = report;
  const period = from === to ? pen.month(from) : `${pen.month(from)} a ${pen.month(to)}`;
  const charges: Block[] = isMisuse(cause)
    ? [`Los intereses y el recargo se calculan hasta el ${pen.date(report.interestTo)} (Norma RR 8.2.2).`]
    : ['Por tratarse de un error, este recupero no lleva intereses ni recargo por mora (Norma RR 8.2.2).'];
  return {
    title: 'Informe de recupero de consumos no registrados',
    blocks: [
      { heading: '1. Motivo del recupero' },
      `El ${pen.date(report.detectedOn)} se detectó en su suministro: ${pen.word(cause)}${finding ? ` (${pen.word(finding)})` : ''}. Por ello no se facturó toda la energía consumida.`,
      { heading: '2. Período retroactivo de cálculo' },
      days === undefined
        ? `${capitalised(period)}: ${months.length} ${months.length === 1 ? 'mes' : 'meses'}.`
        : `${days} días desde la última lectura válida, que se liquidan en ${period}.`,
      { heading: '3. Monto y cálculo por mes' },
      `La energía por recuperar es el consumo de referencia menos el registrado, según ${report.method}, y se valoriza a S/\u00a0${pen.number(report.tariff, TARIFF_DECIMALS)} por kWh. ${ROUNDING}`,
      {
        columns: ['Mes', 'Referencia (kWh)', 'Registrado (kWh)', 'Por recuperar (kWh)', 'Importe'],
        rows: months.map(({ month, referenceKwh, registeredKwh, energyKwh, amount }) => [
          capitalised(pen.month(month)),
          ...[referenceKwh, registeredKwh, energyKwh].map((kwh) => pen.number(kwh)),
          pen.money(amount),
        ]),
        total: ['Total', '', '', pen.number(report.energyKwh), pen.money(report.principal)],
      },
      { heading: '4. Intereses, recargo por mora y forma de pago' },
      ...charges,
      {
        columns: ['Concepto', 'Importe'],
        rows: [
          ['Energía', pen.money(report.principal)],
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
