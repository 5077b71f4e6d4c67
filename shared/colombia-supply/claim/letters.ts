import type { DecimalText } from '../../decimal.ts';
import type { Block, Letters, LetterWriter, Pen } from '../../letters.ts';
import type { LocalDate } from '../../time.ts';

/** What every letter about a decision is written from. */
export type Answer = {
  caseId: string;
  billId?: string;
  decidedOn: LocalDate;
  outcome: string;
  grantedAmount?: DecimalText;
  bySilence: boolean;
  /** What the customer can do next, or what happens by itself. */
  next: 'appeal' | 'superintendencia' | 'none';
  appealDays: number;
  personalNoticeDays: number;
};

function decision(data: Answer, pen: Pen & { word(code: string): string }): Block[] {
  const remedies = {
    appeal: `Proceden el recurso de reposición ante la empresa y, en subsidio, el de apelación ante la Superintendencia de Servicios Públicos Domiciliarios. Preséntelos juntos ante la empresa, por escrito, dentro de los ${data.appealDays} días hábiles siguientes a la notificación, sin necesidad de abogado. Debe acreditar el pago de lo que no discute, o del promedio de los últimos cinco períodos (cláusulas 27.1.3 a 27.1.10).`,
    superintendencia:
      'Remitiremos el expediente a la Superintendencia de Servicios Públicos Domiciliarios, que decidirá su apelación (cláusula 27.1.4).',
    none: 'Contra esta decisión no proceden más recursos. Queda en firme con su notificación (cláusula 27.1.6).',
  };
  return [
    { heading: 'Decisión' },
    {
      figures: [
        ['Radicado', data.caseId],
        ['Factura', data.billId],
        ['Fecha de la decisión', pen.date(data.decidedOn)],
        ['Resultado', pen.word(data.outcome)],
        ['Valor concedido', data.grantedAmount && pen.money(data.grantedAmount)],
      ],
    },
    data.bySilence
      ? 'La empresa no respondió a tiempo y reconoce los efectos del silencio administrativo positivo (Ley 142 de 1994, artículo 158).'
      : { blanks: ['Motivos de la decisión'] },
    data.billId !== undefined &&
      'El valor reclamado no se cobra ni da lugar a suspensión mientras la decisión no esté en firme. Lo que quede en firme se incluirá en una factura posterior. Lo que no reclamó debe pagarse a tiempo (cláusulas 27.1.7 y 27.1.14).',
    { heading: 'Recursos' },
    remedies[data.next],
  ];
}

const answer: LetterWriter<Answer> = (data, pen) => ({
  title: 'Respuesta a su petición, reclamo o recurso',
  blocks: decision(data, pen),
});

const citation: LetterWriter<Answer> = (data, pen) => ({
  title: 'Citación para notificación personal',
  blocks: [
    `El ${pen.date(data.decidedOn)} la empresa tomó una decisión sobre su radicado ${data.caseId}.`,
    `Acérquese a nuestra oficina de peticiones, quejas y recursos dentro de los ${data.personalNoticeDays} días hábiles siguientes al envío de esta citación para notificarse. Si no lo hace, le notificaremos por aviso (Ley 1437 de 2011, artículos 68 y 69).`,
  ],
});

const aviso: LetterWriter<Answer> = (data, pen) => ({
  title: 'Notificación por aviso',
  blocks: [
    'Como no fue posible la notificación personal, le notificamos por este aviso, al que se anexa copia íntegra de la decisión. La notificación se considera surtida al finalizar el día siguiente al de su entrega (Ley 1437 de 2011, artículo 69).',
    ...decision(data, pen),
  ],
});

const inadmissible: LetterWriter<{ claimId: string; billId: string; issuedOn: LocalDate; months: number }> = (
  data,
  pen,
) => ({
  title: 'Respuesta a su reclamo',
  blocks: [
    `Su reclamo ${data.claimId} no procede. La factura ${data.billId} se expidió el ${pen.date(data.issuedOn)}, y no proceden reclamos contra facturas con más de ${data.months} meses de expedidas (cláusula 27; Ley 142 de 1994, artículo 154).`,
  ],
});

export const claimLetters: Letters = {
  'notice:answer': answer,
  'notice:citation': citation,
  'notice:aviso': aviso,
  'notice:inadmissible': inadmissible,
};
