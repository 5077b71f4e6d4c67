import { decimal, type DecimalText } from '../decimal.ts';
import type { Letters, LetterWriter } from '../letters.ts';
import type { LocalDate } from '../time.ts';

interface Findings {
  detectedOn: LocalDate;
  anomaly: string;
  anomalyConfirmed?: boolean;
  from: LocalDate;
  methods: Record<string, DecimalText>;
}

interface ChargeLetter extends Findings {
  answered: boolean;
  intentProved: boolean;
  method: string;
  days: number;
  calculatedKwh: DecimalText;
  billedKwh: DecimalText;
  energyKwh: DecimalText;
  tariff: DecimalText;
  charges: { concept: string; amount: DecimalText }[];
  total: DecimalText;
}

const MAY_CLAIM =
  'Puede controvertir el valor incluido en la factura mediante una petición. Contra la respuesta proceden el recurso de reposición y, en subsidio, el de apelación.';
const NO_APPEAL = 'Esta comunicación es un acto de trámite y contra ella no proceden recursos.';

const facts = ({ detectedOn, anomaly, anomalyConfirmed, from }: Findings, pen: Parameters<LetterWriter>[1]): string =>
  `En la inspección del ${pen.date(detectedOn)} encontramos: ${pen.word(anomaly)}.${anomalyConfirmed ? ' El laboratorio comprobó la anomalía.' : ''} El período que se examina empieza el ${pen.date(from)}.`;

const removalRecord: LetterWriter<{ detectedOn: LocalDate; dueOn: LocalDate }> = ({ detectedOn, dueOn }, pen) => ({
  title: 'Constancia de retiro del medidor',
  blocks: [
    `El ${pen.date(detectedOn)} retiramos su medidor, en un empaque sellado, para evaluarlo en un laboratorio acreditado.`,
    `Usted puede estar presente en el dictamen. Pídalo por escrito o en persona hasta el ${pen.date(dueOn)} y acredite la condición en que actúa. Si no lo pide o no asiste, se evaluará sin su presencia (cláusula 21.1.2).`,
    { blanks: ['Número del medidor', 'Sellos del empaque', 'Persona que atendió la visita'] },
  ],
});

const findings: LetterWriter<Findings & { defenceDays: number }> = (data, pen) => ({
  title: 'Carta de hallazgos',
  blocks: [
    facts(data, pen),
    { heading: 'Pruebas' },
    {
      list: [
        'Acta de la inspección.',
        data.anomalyConfirmed !== undefined && 'Dictamen del laboratorio.',
        ...Object.keys(data.methods).map((method) => `Datos para el cálculo por ${pen.word(method)}.`),
      ],
    },
    { blanks: ['Anexos que se entregan'] },
    { heading: 'Su derecho de defensa' },
    `Puede presentar explicaciones y pruebas dentro de los ${data.defenceDays} días hábiles siguientes al recibo de esta carta (cláusulas 21.2.1 y 21.2.2).`,
    NO_APPEAL,
  ],
});

const chargeLetter: LetterWriter<ChargeLetter> = (data, pen) => ({
  title: 'Comunicación de cobro de energía consumida y no registrada',
  blocks: [
    facts(data, pen),
    data.answered
      ? 'Recibimos sus explicaciones y las tuvimos en cuenta al decidir.'
      : 'No recibimos explicaciones sobre la carta de hallazgos.',
    data.intentProved &&
      'Por haberse comprobado dolo, no se aplica el límite de tiempo del artículo 150 de la Ley 142 de 1994.',
    { blanks: ['Análisis de las pruebas y consideraciones'] },
    { heading: 'Cálculo' },
    {
      columns: ['Método', `kWh en ${data.days} días`],
      rows: Object.entries(data.methods).map(([method, kwh]) => [pen.word(method), pen.number(kwh)]),
    },
    `Se toma el mayor valor (cláusula 21.2.4): ${pen.word(data.method)}.`,
    {
      figures: [
        ['Consumo calculado, kWh', pen.number(data.calculatedKwh)],
        ['Consumo facturado, kWh', pen.number(data.billedKwh)],
        ['Energía no registrada, kWh', pen.number(data.energyKwh)],
        ['Tarifa en la fecha del hallazgo, pesos por kWh', pen.number(data.tariff, 4)],
      ],
    },
    {
      columns: ['Concepto', 'Valor'],
      rows: data.charges.map(({ concept, amount }) => [pen.word(concept), pen.money(amount)]),
      total: ['Total', pen.money(data.total)],
    },
    `${NO_APPEAL} ${MAY_CLAIM}`,
  ],
});

export const unregisteredLetters: Letters = {
  'notice:removal-record': removalRecord,
  'notice:findings': findings,
  'notice:charge-letter': chargeLetter,
};

const deviation: LetterWriter<{ billId: string; kwh: DecimalText; averageKwh: DecimalText }> = (data, pen) => ({
  title: 'Aviso de desviación significativa del consumo',
  blocks: [
    `Su medidor registró ${pen.number(data.kwh)} kWh, un consumo que se aparta significativamente de los anteriores. Mientras establecemos la causa, la factura ${data.billId} cobra su promedio: ${pen.number(data.averageKwh)} kWh (cláusula 19.4.7.3).`,
    'Le pedimos facilitar la visita de revisión. Aclarada la causa, le abonaremos o cobraremos la diferencia (cláusula 19.8).',
  ],
});

const deviationResult: LetterWriter<{
  billId: string;
  cause: string;
  kwh: DecimalText;
  billedKwh: DecimalText;
  amount: DecimalText;
  barred: boolean;
}> = (data, pen) => {
  const amount = decimal(data.amount);
  const money = pen.money(amount.abs().toString());
  const outcome = amount.isZero()
    ? 'No hay diferencia por liquidar.'
    : `${amount.lt(0) ? 'Le abonaremos' : 'Le cobraremos'} ${money} en la siguiente factura.`;
  return {
    title: 'Resultado de la investigación de su consumo',
    blocks: [
      `Establecimos la causa de la desviación de la factura ${data.billId}: ${pen.word(data.cause)}. El consumo fue de ${pen.number(data.kwh)} kWh y se facturaron ${pen.number(data.billedKwh)} kWh.`,
      data.barred ? 'No le cobraremos la diferencia, porque venció el plazo para hacerlo (cláusula 19.8).' : outcome,
      MAY_CLAIM,
    ],
  };
};

export const deviationLetters: Letters = { 'notice:deviation': deviation, 'notice:deviation-result': deviationResult };
