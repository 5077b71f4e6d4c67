// The claim's rule values sit above its folder because the account applies them too.
import { DISTRIBUTORS_POLICY, rulesSince } from '../rules.ts';
import { contract, CONTRACT_SINCE } from './rules.ts';

const { count, decimal } = rulesSince(CONTRACT_SINCE);

export const claimRules = {
  limitMonths: count('co.claim.limit-months', 5, `${contract('27')}; Ley 142/1994 art. 154`, [
    'Meses para reclamar contra una factura',
    'Months to claim against a bill',
  ]),
  answerDays: count('co.claim.answer-business-days', 15, 'Ley 142/1994 art. 158', [
    'Días hábiles para responder una petición o un recurso',
    'Business days to answer a petition or an appeal',
  ]),
  evidenceDays: count('co.claim.evidence-business-days', 30, 'Ley 1437/2011 art. 79', [
    'Días hábiles máximos para practicar pruebas',
    'Most business days for taking evidence',
  ]),
  silenceHours: count('co.claim.silence-hours', 72, 'Decreto 2150/1995 art. 123', [
    'Horas para reconocer el silencio positivo',
    'Hours to recognise that silence granted a claim',
  ]),
  citationDays: count('co.claim.citation-business-days', 5, 'Ley 1437/2011 art. 68', [
    'Días hábiles para enviar la citación',
    'Business days to send the citation',
  ]),
  personalNoticeDays: count('co.claim.personal-notice-business-days', 5, 'Ley 1437/2011 art. 69', [
    'Días hábiles para notificarse personalmente',
    'Business days to take notice in person',
  ]),
  avisoDays: count('co.claim.aviso-days', 1, 'Ley 1437/2011 art. 69', [
    'Días tras la entrega en que se surte el aviso',
    'Days after delivery until an aviso takes effect',
  ]),
  forwardingDays: count('co.claim.forwarding-business-days', 5, `${contract('27.1.4')}; ${DISTRIBUTORS_POLICY}`, [
    'Días hábiles para remitir el expediente a la Superintendencia',
    'Business days to send the file to the Superintendencia',
  ]),
  currentRate: decimal('co.claim.current-interest-rate', { series: [] }, contract('27.1.11'), [
    'Interés corriente anual simple sobre lo que queda en firme',
    'Yearly simple current interest on what is upheld',
  ]),
};
