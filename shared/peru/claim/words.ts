import type { Words } from '../../words.ts';
import { replacementWords } from '../meter-replacement.ts';

const deadlines = {
  'claim-decision': ['resolver el reclamo', 'deciding the claim'],
  'reconsideration-decision': ['resolver la reconsideración', 'deciding the reconsideration'],
  'claim-notice': ['notificar la resolución', 'notifying the decision'],
  'claim-contest': ['impugnar la resolución', 'contesting the decision'],
  'appeal-forwarding': ['elevar la apelación', 'forwarding the appeal'],
  'meter-test-request': ['solicitar el contraste', 'asking for a meter test'],
} as const;

export const claimWords = {
  stages: {
    deciding: ['Por resolver', 'To be decided'],
    reconsidering: ['En reconsideración', 'Under reconsideration'],
    notifying: ['Por notificar', 'To be notified'],
    contestable: ['En plazo de impugnación', 'Open to contest'],
    appealed: ['En apelación', 'Under appeal'],
    silence: ['Fundado por silencio', 'Granted by silence'],
    final: ['Concluido', 'Concluded'],
  },
  steps: {
    ...replacementWords.steps,
    'claim.filed': ['Reclamo {claimId} presentado por {matter}', 'Claim {claimId} filed over {matter}'],
    'claim.decided': ['Resolución ({round}): {outcome}', 'Decision ({round}): {outcome}'],
    'claim.notified': ['Resolución notificada ({round})', 'Decision notified ({round})'],
    'claim.contested': ['El usuario presentó {remedy}', 'The customer sought {remedy}'],
    'claim.withdrawn': ['El usuario se desistió', 'The customer withdrew the claim'],
    'claim.granted-by-silence': [
      'Fundado por silencio: venció el plazo para {missed}',
      'Granted by silence: {missed} came too late',
    ],
    'claim.silence-corrected': ['No hubo silencio: se actuó a tiempo', 'There was no silence: the act was in time'],
    'claim.final': ['Reclamo concluido: {outcome} ({by})', 'Claim concluded: {outcome} ({by})'],
    'appeal.forwarded': ['Apelación elevada a la JARU', 'Appeal forwarded to the JARU'],
    'appeal.decided': ['La JARU resolvió: {outcome}', 'The JARU decided: {outcome}'],
    'test.offered': ['Se informó al usuario del contraste', 'The customer was told of the meter test'],
    'test.requested': ['El usuario solicitó el contraste', 'The customer asked for a meter test'],
    'meter.intervened': ['Se intervino o inspeccionó el medidor', 'The meter was opened or inspected'],
    'meter.intervened-early': [
      'Intervención anticipada: el consumo reclamado no es confiable',
      'Early intervention: the disputed consumption cannot be relied on',
    ],
    'meter.worn-out': [
      'El medidor superó su vida útil de {years} años',
      'The meter is past its useful life of {years} years',
    ],
    'meter.tested': ['Prueba del medidor ({testedBy}): {result}', 'Meter test ({testedBy}): {result}'],
    'meter.replacement-announced': ['Reemplazo del medidor avisado', 'Replacement of the meter announced'],
    'meter.replaced': ['Medidor reemplazado', 'Meter replaced'],
    'collection-hold.ordered': [
      'No cobrar lo reclamado en {claimId} ni cortar por ello',
      'Neither collect what claim {claimId} disputes nor cut for it',
    ],
    'claim-settlement.ordered': [
      'Aplicar en facturación el resultado del reclamo: {outcome}',
      'Apply the result of the claim in billing: {outcome}',
    ],
  },
  deadlines: { ...replacementWords.deadlines, ...deadlines },
  tasks: {
    ...replacementWords.tasks,
    'apply-silence': [
      'Reconocer el silencio positivo, o registrar el acto que se hizo a tiempo',
      'Recognise that silence granted the claim, or record the act that was done in time',
    ],
    'state-granted-amount': [
      'Indicar a facturación qué parte del monto se concedió',
      'Tell billing which part of the amount was granted',
    ],
    'offer-meter-test': [
      'Informar al usuario del contraste, los contrastadores y sus costos',
      'Tell the customer of the meter test, the testers and their prices',
    ],
    'arrange-meter-test': [
      'Coordinar el contraste, sin intervenir antes el medidor',
      'Arrange the meter test, and leave the meter untouched until then',
    ],
    'prove-meter': [
      'Contrastar el medidor a costo de la empresa, o reemplazarlo por uno con certificado de aferición',
      "Have the meter tested at the company's cost, or replace it with a certified one",
    ],
    'replace-worn-meter': [
      'Reemplazar el medidor que superó su vida útil; su contraste lo paga la empresa',
      'Replace the meter that is past its useful life; the company pays for its test',
    ],
    'evaluate-refund': ['Evaluar un reintegro según el Anexo 2', 'Evaluate a refund under Annex 2'],
    'rule-out-other-errors': [
      'Descartar errores de lectura, facturación e instalación, y un consumo atípico',
      'Rule out reading, billing and installation errors, and an atypical consumption',
    ],
    'review-mass-memory': [
      'Evaluar la memoria masa y el reporte de programación',
      'Evaluate the mass memory and the programming report',
    ],
    'check-meter-clock': [
      'Verificar con el usuario que el medidor tiene la hora oficial',
      'Check, with the customer present, that the meter keeps official time',
    ],
    'send-mass-memory': [
      'Remitir a la JARU la memoria masa sin procesar y el reporte de programación',
      'Send the JARU the raw mass memory and the programming report',
    ],
  },
  orders: {
    ...replacementWords.orders,
    'collection-hold': ['Suspensión de cobranza', 'Hold on collection'],
    'claim-settlement': ['Resultado del reclamo', 'Result of the claim'],
  },
  codes: {
    ...replacementWords.codes,
    'excessive-consumption': ['excesivo consumo', 'excessive consumption'],
    'billing-error': ['error de facturación', 'a billing error'],
    'undue-charge': ['cargo indebido', 'an undue charge'],
    recovery: ['recupero', 'a recovery'],
    cut: ['corte', 'a cut'],
    other: ['otra materia', 'another matter'],
    granted: ['fundado', 'granted'],
    'partly-granted': ['fundado en parte', 'granted in part'],
    denied: ['infundado', 'denied'],
    withdrawn: ['desistido', 'withdrawn'],
    claim: ['reclamo', 'claim'],
    reconsideration: ['reconsideración', 'reconsideration'],
    appeal: ['apelación', 'appeal'],
    company: ['empresa', 'company'],
    customer: ['usuario', 'customer'],
    jaru: ['JARU', 'JARU'],
    silence: ['silencio positivo', 'silence'],
    independent: ['contrastador', 'independent tester'],
    sound: ['conforme', 'sound'],
    defective: ['defectuoso', 'defective'],
    electromechanical: ['electromecánico', 'electromechanical'],
    electronic: ['electrónico', 'electronic'],
    ...deadlines,
  },
} as const satisfies Words;
