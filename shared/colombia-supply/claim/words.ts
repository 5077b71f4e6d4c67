import type { Words } from '../../words.ts';

export const claimWords = {
  stages: {
    answering: ['En estudio', 'Awaiting the answer'],
    silence: ['Concedido por silencio', 'Granted by silence'],
    notifying: ['En notificación', 'Giving notice'],
    contestable: ['En término para recurrir', 'Open to appeal'],
    reconsidering: ['En reposición', 'Under reconsideration'],
    'on-appeal': ['En apelación', 'Before the Superintendencia'],
    final: ['En firme', 'Final'],
    inadmissible: ['Improcedente', 'Inadmissible'],
  },
  steps: {
    'claim.filed': ['Se radicó la petición o el reclamo {claimId}', 'Petition or claim {claimId} was filed'],
    'claim.admitted': [
      'Se reclaman $ {disputedAmount} de la factura {billId}',
      '$ {disputedAmount} of bill {billId} is disputed',
    ],
    'claim.inadmissible': [
      'No procede: la factura {billId} se expidió el {issuedOn}, más de {months} meses antes',
      'Inadmissible: bill {billId} was issued on {issuedOn}, over {months} months before',
    ],
    'claim.evidence-ordered': [
      'Se decretaron pruebas por {businessDays} días hábiles',
      'Evidence was ordered for {businessDays} business days',
    ],
    'claim.decided': ['Decisión de {by}: {outcome}', 'Decision by {by}: {outcome}'],
    'claim.granted-by-silence': [
      'Sin respuesta a tiempo: concedido por silencio',
      'No answer in time: granted by silence',
    ],
    'claim.silence-undone': [
      'No hubo silencio: la empresa había actuado a tiempo',
      'There was no silence: the company had acted in time',
    ],
    'claim.cited': ['Se envió la citación', 'The citation was sent'],
    'claim.aviso-delivered': ['Se entregó el aviso', 'The aviso was delivered'],
    'claim.notified': ['Decisión notificada el {notifiedOn}', 'The decision was notified on {notifiedOn}'],
    'claim.contested': ['Se radicó el recurso de reposición', 'Reconsideration was requested'],
    'claim.forwarded': ['Se remitió el expediente a la Superintendencia', 'The file went to the Superintendencia'],
    'claim.final': ['La decisión quedó en firme: {outcome}', 'The decision is final: {outcome}'],
    'claim.settled': [
      'De $ {disputedAmount} reclamados quedan en firme $ {upheld}; ya se habían pagado $ {paid}',
      'Of $ {disputedAmount} disputed, $ {upheld} is upheld; $ {paid} had been paid',
    ],
    'notice.ordered': ['Comunicación al cliente: {notice}', 'Notice to the customer: {notice}'],
    'charge.ordered': [
      'Pasó a facturación un cobro de $ {amount}: {concept}',
      'A charge of $ {amount} went to billing: {concept}',
    ],
    'credit.ordered': [
      'Pasó a facturación un abono de $ {amount}: {concept}',
      'A credit of $ {amount} went to billing: {concept}',
    ],
  },
  deadlines: {
    'claim-answer': ['respuesta a la petición o al reclamo', 'the answer to the petition or claim'],
    'appeal-answer': ['decisión de la reposición', 'the decision on reconsideration'],
    'silence-recognition': ['reconocimiento del silencio positivo', 'recognising the grant by silence'],
    citation: ['envío de la citación', 'sending the citation'],
    'personal-notice': ['notificación personal', 'notice in person'],
    appeal: ['recurso del cliente', "the customer's appeal"],
    forwarding: ['remisión a la Superintendencia', 'sending the file to the Superintendencia'],
  },
  tasks: {
    'bill-unknown': [
      'Cargar la factura reclamada {billId}, que no se conoce',
      'Load the disputed bill {billId}, which is unknown',
    ],
    'recognise-silence': [
      'Reconocer el silencio: registrar la decisión como concedida. Una negativa tardía no tiene efecto',
      'Recognise the silence: record the decision as granted. A late denial has no effect',
    ],
    'undisputed-unpaid': [
      'Pedir la prueba del pago de $ {amount} que no son objeto del recurso',
      'Ask for proof of payment of $ {amount} that is not under appeal',
    ],
    'record-notice': [
      'Registrar la notificación del recurso, surtida por aviso el {notifiedOn}',
      'Record notice of the appeal, given by aviso on {notifiedOn}',
    ],
    'interest-rate-missing': ['Fijar la tasa de interés corriente', 'Set the rate of current interest'],
  },
  orders: { notice: ['Comunicación', 'Notice'], charge: ['Cobro', 'Charge'], credit: ['Abono', 'Credit'] },
  codes: {
    granted: ['concedido', 'granted'],
    'partly-granted': ['concedido en parte', 'partly granted'],
    denied: ['negado', 'denied'],
    company: ['la empresa', 'the company'],
    superintendencia: ['la Superintendencia', 'the Superintendencia'],
    suspension: ['suspensión', 'suspension'],
    cut: ['corte', 'cut'],
    answer: ['respuesta', 'answer'],
    citation: ['citación', 'citation'],
    aviso: ['aviso', 'aviso'],
    inadmissible: ['reclamo improcedente', 'inadmissible claim'],
    'claim-upheld': ['valor reclamado que quedó en firme', 'disputed amount that was upheld'],
    'claim-granted': ['valor pagado y concedido en el reclamo', 'amount paid and granted in the claim'],
    'current-interest': ['intereses corrientes', 'current interest'],
  },
} as const satisfies Words;
