import type { DecimalText } from '../../decimal.ts';
import type { Letters, LetterWriter } from '../../letters.ts';
import type { LocalDate } from '../../time.ts';
import { MAY_CLAIM } from '../consumption-letters.ts';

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
