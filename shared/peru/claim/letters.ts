// The letter of each act of a claim. Plazos knows no reasoning, so each leaves room for it.
import type { DecimalText } from '../../decimal.ts';
import { capitalised, type Block, type Letters, type LetterWriter } from '../../letters.ts';
import type { LocalDate } from '../../time.ts';
import { replacementLetters } from '../meter-replacement.ts';
import type { ClaimLetter } from './words.ts';

/** What each of these orders has, with its own fields. */
type Writer<Fields = object> = LetterWriter<
  { claimId: string; matter?: string; filedOn?: LocalDate; disputedAmount?: DecimalText } & Fields
>;
type Remedy = { grantedAmount?: DecimalText; measure?: string; complyBy?: LocalDate };

const JARU = 'Junta de Apelaciones de Reclamos de Usuarios (JARU), Osinergmin';

function claimFigures(...[{ claimId, matter, filedOn, disputedAmount }, pen]: Parameters<Writer>): Block {
  return {
    figures: [
      ['Número de registro', claimId],
      ['Materia', matter && capitalised(pen.word(matter))],
      ['Presentado el', filedOn && pen.date(filedOn)],
      ['Monto en reclamo', disputedAmount && pen.money(disputedAmount)],
    ],
  };
}

function remedyBlocks(...[{ grantedAmount, measure, complyBy }, pen]: Parameters<Writer<Remedy>>): Block[] {
  return [
    {
      figures: [
        ['Monto reconocido', grantedAmount && pen.money(grantedAmount)],
        ['Medida', measure && capitalised(pen.word(measure))],
        ['Se cumplirá a más tardar el', complyBy && pen.date(complyBy)],
      ],
    },
    !(measure && complyBy) && {
      blanks: [...(measure ? [] : ['Medida']), ...(complyBy ? [] : ['Plazo para cumplirla'])],
    },
  ];
}

const receipt: Writer = (data, pen) => ({
  title: 'Constancia de reclamo',
  blocks: [
    'Recibimos su reclamo. Con su número de registro puede consultar en qué estado se encuentra.',
    claimFigures(data, pen),
    'Mientras dure el trámite no le cobraremos lo reclamado ni le cortaremos el servicio por ello. Sus demás obligaciones siguen vigentes.',
  ],
});

const referral: Writer = (data, pen) => ({
  title: 'Remisión de un cuestionamiento de alcance general',
  to: 'Osinergmin',
  blocks: [
    'Remitimos el cuestionamiento adjunto, que atañe a intereses colectivos o difusos, para su trámite como denuncia.',
    claimFigures(data, pen),
  ],
});

const mending: Writer<{ lacks?: string[]; days: number }> = (data, pen) => ({
  title: 'Requerimiento de subsanación',
  blocks: [
    claimFigures(data, pen),
    'Para dar trámite a su escrito nos falta lo siguiente:',
    data.lacks ? { list: data.lacks.map((one) => capitalised(pen.word(one))) } : { blanks: ['Requisito omitido'] },
    `Tiene ${data.days} días hábiles desde este requerimiento para presentarlo. Si no lo hace, su escrito será declarado inadmisible.`,
  ],
});

const meeting: Writer<{ meetsOn: LocalDate }> = (data, pen) => ({
  title: 'Citación a una reunión de trato directo',
  blocks: [
    claimFigures(data, pen),
    `Le invitamos a reunirnos el ${pen.date(data.meetsOn)} para buscar una solución. Si no asiste o no hay acuerdo, su reclamo sigue su trámite.`,
    { blanks: ['Hora', 'Lugar'] },
  ],
});

const agreement: Writer<Remedy & { partial?: boolean; agreedOn: LocalDate }> = (data, pen) => ({
  title: data.partial ? 'Acta de acuerdo parcial' : 'Acta de acuerdo',
  blocks: [
    claimFigures(data, pen),
    `El ${pen.date(data.agreedOn)}, en trato directo, el usuario y la empresa acordaron lo que sigue.`,
    { blanks: ['Aspectos reclamados', 'Lo que se acuerda'] },
    ...remedyBlocks(data, pen),
    'Lo acordado tiene los efectos de una resolución y no puede volver a cuestionarse en vía administrativa.',
    data.partial ? 'El reclamo continúa en lo que no se acordó.' : 'Con esta acta concluye el reclamo.',
    { blanks: ['Firma del usuario'] },
  ],
});

const testOffer: Writer<{ days: number }> = (data, pen) => ({
  title: 'Su derecho a solicitar el contraste del medidor',
  blocks: [
    claimFigures(data, pen),
    `No hallamos errores de lectura ni de facturación. Dentro de los ${data.days} días hábiles de recibir esta carta puede pedir que una empresa contrastadora autorizada, a su elección, pruebe el medidor.`,
    'La prueba se le cobrará solo si el medidor funciona bien y, además, su reclamo es desestimado.',
    { blanks: ['Empresas contrastadoras autorizadas', 'Costo de cada una', 'Empresa que elige el usuario'] },
  ],
});

const suspension: Writer<{ until: LocalDate }> = (data, pen) => ({
  title: 'Resolución que suspende el trámite del reclamo',
  blocks: [
    claimFigures(data, pen),
    `El trámite se suspende porque falta información indispensable para resolver. Se reanudará cuando llegue o, a más tardar, después del ${pen.date(data.until)}.`,
    { blanks: ['Información que se requiere', 'Por qué es indispensable'] },
  ],
});

type Ruling = Remedy & { outcome: string; ground?: string; round: string; days: number };

const ruling: Writer<Ruling> = (data, pen) => {
  const isReconsidered = data.round === 'reconsideration';
  const why = data.ground ? `, porque ${pen.word(data.ground)}` : '';
  return {
    title: isReconsidered ? 'Resolución del recurso de reconsideración' : 'Resolución del reclamo',
    blocks: [
      claimFigures(data, pen),
      { blanks: ['Número de resolución', 'Fundamentos'] },
      `Se declara ${pen.word(data.outcome)} su ${isReconsidered ? 'recurso' : 'reclamo'}${why}.`,
      ...(data.outcome.endsWith('granted') ? remedyBlocks(data, pen) : []),
      `Si no está de acuerdo, tiene ${data.days} días hábiles desde el día siguiente a esta notificación para presentar ante la empresa ${isReconsidered ? '' : 'un recurso de reconsideración, con nuevas pruebas, o '}un recurso de apelación, que resuelve la JARU.`,
    ],
  };
};

const lateContest: Writer<{ remedy: string; dueOn: LocalDate; contestedOn: LocalDate }> = (data, pen) => ({
  title: 'Resolución de un recurso presentado fuera de plazo',
  blocks: [
    claimFigures(data, pen),
    `Se declara improcedente su recurso de ${pen.word(data.remedy)}, presentado el ${pen.date(data.contestedOn)}, porque el plazo venció el ${pen.date(data.dueOn)}.`,
  ],
});

const appealCover: Writer<{ appealedOn: LocalDate }> = (data, pen) => ({
  title: 'Elevación del expediente en apelación',
  to: JARU,
  blocks: [
    `Elevamos el recurso de apelación recibido el ${pen.date(data.appealedOn)}. Se adjunta el expediente impreso del caso, con todo lo actuado desde el reclamo y en su orden.`,
    claimFigures(data, pen),
    { blanks: ['Número de folios'] },
  ],
});

const defence: Writer<{ complaintId: string; ground: string }> = (data, pen) => ({
  title: 'Descargos de una queja',
  to: JARU,
  blocks: [
    `Presentamos nuestros descargos a la queja ${data.complaintId}, por ${pen.word(data.ground)}, con el expediente impreso del caso.`,
    claimFigures(data, pen),
    { blanks: ['Descargos', 'Documentos que los sustentan'] },
  ],
});

const compliance: Writer<Remedy & { source: string; compliedOn: LocalDate }> = (data, pen) => ({
  title: 'Informe de cumplimiento',
  to: JARU,
  blocks: [
    claimFigures(data, pen),
    {
      figures: [
        ['Dispuesto por', capitalised(pen.word(data.source))],
        ['Medida', data.measure && capitalised(pen.word(data.measure))],
        ['Plazo', data.complyBy && pen.date(data.complyBy)],
        ['Cumplida el', pen.date(data.compliedOn)],
      ],
    },
    { blanks: ['Documentos que lo sustentan'] },
  ],
});

const writers: Record<`notice:${ClaimLetter}`, LetterWriter<never>> = {
  'notice:claim-receipt': receipt,
  'notice:referral-cover': referral,
  'notice:claim-mending': mending,
  'notice:claim-meeting': meeting,
  'notice:claim-agreement': agreement,
  'notice:claim-test-offer': testOffer,
  'notice:claim-suspension': suspension,
  'notice:claim-ruling': ruling,
  'notice:late-contest': lateContest,
  'notice:appeal-cover': appealCover,
  'notice:complaint-defence': defence,
  'notice:compliance-report': compliance,
};

export const claimLetters: Letters = { ...replacementLetters, ...writers };
