import type { DecimalText } from '../../decimal.ts';
import type { Block, Letters, LetterWriter, Pen } from '../../letters.ts';
import type { LocalDate, Month } from '../../time.ts';

type Until = { until: LocalDate };
type Amount = { amount: DecimalText };
type Reasons = { reasons: string[] };

function letter<Data>(
  title: string,
  blocks: (data: Data, pen: Parameters<LetterWriter>[1]) => Block[],
): LetterWriter<Data> {
  return (data, pen) => ({ title, blocks: blocks(data, pen) });
}

export const connectionLetters: Letters = {
  'notice:feasibility': letter<Until & { level: number; otherLevel: boolean }>(
    'Factibilidad del servicio',
    ({ until, level, otherLevel }, pen) => [
      `El servicio es factible en el nivel de tensión ${level}. Esta respuesta no tiene costo y sirve para solicitar la conexión hasta el ${pen.date(until)} (cláusula 11.3.2.2).`,
      { blanks: ['Punto de conexión ofrecido', ...(otherLevel ? ['Razones para definir otro nivel de tensión'] : [])] },
      otherLevel && 'Puede presentar por escrito preguntas y observaciones sobre esas razones.',
    ],
  ),
  'notice:further-studies': letter<Until>('Estudios adicionales de la conexión', ({ until }, pen) => [
    `Su solicitud requiere estudios adicionales. Responderemos a más tardar el ${pen.date(until)} (cláusula 11.4.1).`,
  ]),
  'notice:approval': letter<Until & { meterBy?: LocalDate }>('Aprobación de la conexión', ({ until, meterBy }, pen) => [
    `Aprobamos su solicitud. La aprobación está vigente hasta el ${pen.date(until)}. Antes de la puesta en servicio debe presentar la certificación RETIE (cláusulas 11.4.2 y 11.4.4).`,
    meterBy &&
      `Entregue el medidor, con sus certificados, a más tardar el ${pen.date(meterBy)}. De lo contrario se anulará la solicitud (cláusula 12.1).`,
  ]),
  'notice:refusal': letter<{ observationDays: number; appealDays: number }>(
    'Negación de la conexión',
    ({ observationDays, appealDays }) => [
      'No podemos atender su solicitud, por los motivos que siguen.',
      { blanks: ['Motivos'] },
      `Puede presentar preguntas y observaciones por escrito, que responderemos en ${observationDays} días hábiles.`,
      `Proceden el recurso de reposición ante la empresa y, en subsidio, el de apelación ante la Superintendencia de Servicios Públicos Domiciliarios, por escrito y dentro de los ${appealDays} días hábiles siguientes a la notificación (cláusulas 11 y 27.1.4).`,
    ],
  ),
  'notice:annulment': letter<{ meterBy: LocalDate }>('Anulación de la solicitud', ({ meterBy }, pen) => [
    `El plazo para entregar el medidor venció el ${pen.date(meterBy)}. Su solicitud queda anulada y debe presentar una nueva (cláusula 12.1).`,
  ]),
  'notice:equipment': letter<Until>('Equipos no instalados', ({ until }, pen) => [
    `Puede pedir la devolución de los equipos que entregó hasta el ${pen.date(until)}. Después la empresa no responde por ellos (cláusula 12.1).`,
  ]),
};

export const meterLetters: Letters = {
  'notice:warranty': letter<Until>('Reposición del medidor en garantía', ({ until }, pen) => [
    `Su medidor falló dentro de la garantía, vigente hasta el ${pen.date(until)}. Lo repondremos sin costo para usted (cláusula 12.7).`,
  ]),
  'notice:programme': letter('Programa de cambio de medidores', () => [
    'Cambiaremos su medidor dentro de un programa de renovación tecnológica. La empresa asume el costo y será dueña del nuevo medidor (cláusula 12.3).',
  ]),
  'notice:replacement': letter<{ ground: string; months: number }>(
    'Reposición del medidor',
    ({ ground, months }, pen) => [
      `Debe reparar o reemplazar su medidor porque ${pen.word(ground)}. Tiene ${months} ${months === 1 ? 'mes' : 'meses'} desde que reciba este aviso, y puede pedirnos que lo hagamos. Vencido el plazo, la empresa podrá hacerlo por cuenta suya (cláusula 12.3).`,
    ],
  ),
};

export const worksLetters: Letters = {
  'notice:works': letter<Until>('Obras para normalizar el servicio', ({ until }, pen) => [
    `Debe ejecutar estas obras a más tardar el ${pen.date(until)}. No hacerlo es causal de suspensión (cláusulas 9.20 y 20.1.9).`,
    { blanks: ['Obras requeridas'] },
  ]),
};

export const disturbanceLetters: Letters = {
  'notice:disturbance': letter<Until>('Perturbación de la calidad de la potencia', ({ until }, pen) => [
    `La medición en su punto de conexión supera los límites de la cláusula 13.1. Tiene hasta el ${pen.date(until)} para acordar con nosotros el plazo de corrección. Sin acuerdo, o si no corrige en el plazo acordado, desconectaremos el equipo causante o, en su defecto, su carga.`,
  ]),
  'notice:superintendencia': letter<{ on: LocalDate }>(
    'Informe de desconexión a la Superintendencia',
    ({ on }, pen) => [
      `Informamos a la Superintendencia de Servicios Públicos Domiciliarios que el ${pen.date(on)} se hizo una desconexión en esta cuenta por una perturbación de la calidad de la potencia (cláusula 13.1).`,
    ],
  ),
};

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

const moment = (time: string, pen: Pen): string => `${pen.date(time)} a las ${time.slice(11, 16)}`;
const outageNotice = letter<{ startsAt: string; endsAt: string }>(
  'Interrupción programada del servicio',
  ({ startsAt, endsAt }, pen) => [
    `El servicio se interrumpirá desde el ${moment(startsAt, pen)} hasta el ${moment(endsAt, pen)} (cláusula 7.15).`,
  ],
);

export const outageLetters: Letters = { 'notice:public-notice': outageNotice, 'notice:industry-notice': outageNotice };

export const leaseLetters: Letters = {
  'notice:lease-accepted': letter<Amount & Until & { renewBy: LocalDate; days: number }>(
    'Aceptación de la denuncia de arrendamiento',
    ({ amount, until, renewBy, days }, pen) => [
      'Aceptamos la denuncia. El arrendatario responde por los conceptos garantizados (cláusula 24). Para conservar sus efectos, el arrendador debe:',
      {
        list: [
          `Mantener una garantía de al menos ${pen.money(amount)}, actualizada y vigente hasta el ${pen.date(until)}.`,
          `Informar una prórroga a más tardar el ${pen.date(renewBy)}.`,
          `Tramitar una nueva denuncia dentro de los ${days} días hábiles siguientes a una cesión.`,
        ],
      },
    ],
  ),
  'notice:lease-refused': letter<Amount & Until & Reasons>(
    'Denuncia de arrendamiento no aceptada',
    ({ reasons, amount, until }, pen) => [
      `No la aceptamos porque ${pen.list(reasons.map((reason) => pen.word(reason)))}. La garantía debe ser de ${pen.money(amount)} y estar vigente hasta el ${pen.date(until)} (cláusula 24.1).`,
    ],
  ),
  'notice:adjustment': letter<Amount & Until>('Ajuste de la garantía', ({ amount, until }, pen) => [
    `Ajuste la garantía a ${pen.money(amount)} a más tardar el ${pen.date(until)}. De lo contrario se restablece la solidaridad (cláusula 24.1.3).`,
  ]),
  'notice:new-guarantee': letter<{ days: number }>('Nueva garantía', ({ days }) => [
    `Hicimos efectiva la garantía. Aporte una nueva dentro de los ${days} días hábiles siguientes al recibo de esta carta (cláusula 24.1.3).`,
  ]),
  'notice:liability': letter<{ because: string }>('Restablecimiento de la solidaridad', ({ because }, pen) => [
    `El propietario vuelve a responder solidariamente por el servicio porque ${pen.word(because)} (cláusula 24.1.3).`,
  ]),
};

export const clearanceLetters: Letters = {
  'notice:cleared': letter<{ on: LocalDate }>('Paz y salvo', ({ on }, pen) => [
    `Al ${pen.date(on)}, esta cuenta está a paz y salvo por los conceptos directamente relacionados con la prestación del servicio (cláusula 25.6.2).`,
  ]),
  'notice:owing': letter<{ overdueBills: (Amount & { billId: string; period: Month })[] }>(
    'Respuesta a la solicitud de paz y salvo',
    ({ overdueBills }, pen) => [
      'No podemos expedirlo porque estas facturas están en mora (cláusula 25.6.2).',
      {
        columns: ['Factura', 'Período', 'Valor pendiente'],
        rows: overdueBills.map(({ billId, period, amount }) => [billId, pen.month(period), pen.money(amount)]),
      },
    ],
  ),
  'notice:withheld': letter('Respuesta a la solicitud de paz y salvo', () => [
    'No podemos expedirlo mientras se investiga un posible incumplimiento del contrato. Responderemos de nuevo cuando la investigación concluya (cláusula 25.6.2).',
  ]),
};

export const retailerChangeLetters: Letters = {
  'notice:change-refused': letter<Reasons>('Cambio de comercializador', ({ reasons }, pen) => [
    `El cambio no procede todavía porque ${pen.list(reasons.map((reason) => pen.word(reason)))} (cláusula 25.6.1).`,
  ]),
  'notice:change': letter<{ from: LocalDate; retailerId: string }>(
    'Cambio de comercializador',
    ({ from, retailerId }, pen) => [
      `El cambio a ${retailerId} puede hacerse desde el ${pen.date(from)}. Debe asistir a la visita conjunta para retirar los sellos e instalar la nueva medida, y el nuevo comercializador debe inscribir la frontera ante el ASIC (cláusula 25.6.3).`,
    ],
  ),
};
