import { decimal, type DecimalText } from '../decimal.ts';
import { capitalised, type Block, type Letters, type LetterWriter } from '../letters.ts';
import type { LocalDate, Month } from '../time.ts';
import { isMisuse, type Cause } from './findings.ts';

interface Amounts {
  principal: DecimalText;
  interest: DecimalText;
  surcharge: DecimalText;
  total: DecimalText;
}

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

const TARIFF_DECIMALS = 8;
const ROUNDING = 'Las cifras de cada mes se muestran redondeadas; el total se calcula sin redondearlas.';

const rightToClaim = (when: string): string =>
  `Usted tiene derecho a presentar un reclamo ante la empresa si ${when}. Si la respuesta no le satisface, puede apelar, y resolverá la Junta de Apelaciones de Reclamos de Usuarios (JARU) de Osinergmin.`;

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

type Replacement = { dueOn: LocalDate; noticeHours: number };

const meterReplacement: LetterWriter<Replacement> = ({ dueOn, noticeHours }, pen) => ({
  title: 'Aviso de reemplazo del medidor',
  blocks: [
    `Se comprobó que el medidor de su suministro está defectuoso. Lo reemplazaremos a más tardar el ${pen.date(dueOn)}, en la fecha y hora que siguen:`,
    { blanks: ['Fecha del reemplazo', 'Hora'] },
    `Este aviso debe llegarle al menos ${noticeHours} horas antes. Le pedimos facilitar el acceso al medidor. La empresa garantiza el correcto funcionamiento del equipo que instale.`,
  ],
});

const cutForReading: LetterWriter<{ months: Month[]; days: number }> = ({ months, days }, pen) => ({
  title: 'Aviso de corte por falta de acceso al medidor',
  blocks: [
    `No se nos permitió leer su medidor, por lo que facturamos por promedio los consumos de ${pen.list(months.map(pen.month))}.`,
    `Si pasan ${days} días calendario desde la entrega de este aviso sin que podamos leerlo, la empresa podrá cortar el servicio. Para evitarlo, comuníquese con nosotros y permita la lectura.`,
    'Con la lectura se liquidará la diferencia entre lo facturado y lo consumido.',
    rightToClaim('no está de acuerdo con este aviso o con lo facturado'),
  ],
});

export const peruLetters: Letters = {
  'notice:recovery-report': recoveryReport,
  'notice:recovery-evidence': recoveryEvidence,
  'notice:refund': refund,
  'notice:meter-replacement': meterReplacement,
  'notice:cut-for-reading': cutForReading,
};
