import { rulesSince, type Dated } from '../../rules.ts';
import { SECOND_DIRECTIVE } from '../clauses.ts';

const FIRST = '2008-01-01';
const BOTH = 'Directivas 671-2007 y 269-2014-OS/CD';
const second = (article: string): string => `Directiva 269-2014-OS/CD art. ${article}`;

const { count, decimal, averaged } = rulesSince(FIRST);
const byDirective = (first: number, second: number): { series: Dated<number>[] } => ({
  series: [
    { from: FIRST, value: first },
    { from: SECOND_DIRECTIVE, value: second },
  ],
});

export const claimRules = {
  decisionDays: count('pe.claim.decision-days', 30, BOTH, [
    'Días hábiles para resolver un reclamo',
    'Business days to decide a claim',
  ]),
  shortDecisionDays: count('pe.claim.short-decision-days', byDirective(30, 10), BOTH, [
    'Días hábiles para resolver un reclamo por corte o por error de facturación en BT5B',
    'Business days to decide a claim over a cut or a BT5B billing error',
  ]),
  noticeDays: count('pe.claim.notice-days', 5, BOTH, [
    'Días hábiles para notificar la resolución',
    'Business days to notify a decision',
  ]),
  contestDays: count('pe.claim.contest-days', 15, BOTH, [
    'Días hábiles para impugnar la resolución',
    'Business days to contest a decision',
  ]),
  reconsiderationDays: count('pe.claim.reconsideration-days', byDirective(15, 10), BOTH, [
    'Días hábiles para resolver una reconsideración',
    'Business days to decide a reconsideration',
  ]),
  forwardDays: count('pe.claim.forward-days', 5, BOTH, [
    'Días hábiles para elevar una apelación',
    'Business days to forward an appeal',
  ]),
  testRequestDays: count('pe.claim.test-request-days', 4, BOTH, [
    'Días hábiles para solicitar el contraste',
    'Business days to ask for a meter test',
  ]),
  referralDays: count('pe.claim.referral-days', 3, second('13.3'), [
    'Días hábiles para remitir a Osinergmin un cuestionamiento de alcance general',
    'Business days to refer a matter of general scope to Osinergmin',
  ]),
  filingYears: count('pe.claim.filing-years', byDirective(10, 3), BOTH, [
    'Años desde el pago para reclamar su reintegro',
    'Years from a payment to claim it back',
  ]),
  registrationDays: count('pe.claim.registration-days', 2, BOTH, [
    'Días hábiles para remitir el número de registro',
    'Business days to send the registration number',
  ]),
  emailRegistrationDays: count('pe.claim.email-registration-days', byDirective(1, 2), BOTH, [
    'Días hábiles para remitir el número de registro de un reclamo por correo electrónico',
    'Business days to send the registration number of a claim made by email',
  ]),
  mendingRequestDays: count('pe.claim.mending-request-days', 2, BOTH, [
    'Días hábiles para requerir la subsanación',
    'Business days to ask for an omission to be mended',
  ]),
  mendingDays: count('pe.claim.mending-days', 2, BOTH, [
    'Días hábiles para subsanar una omisión',
    'Business days to mend an omission',
  ]),
  ownTestAbove: decimal('pe.claim.own-test-above', '0.4', second('19.3 e'), [
    'Exceso sobre el promedio desde el que la empresa prueba el medidor de oficio',
    'Excess over the average above which the company tests the meter unasked',
  ]),
  ownTestMonths: averaged('pe.claim.own-test-months', 12, second('19.3 e'), [
    'Meses del promedio con el que se compara el consumo reclamado',
    'Months of the average against which the claimed consumption is set',
  ]),
  interimContestDays: count('pe.claim.interim-contest-days', 3, BOTH, [
    'Días hábiles para pedir la reconsideración de una medida cautelar',
    'Business days to contest an interim measure',
  ]),
  interimFilingDays: count('pe.claim.interim-filing-days', 10, BOTH, [
    'Días hábiles para reclamar tras ejecutarse una medida cautelar previa',
    'Business days to file the claim after an earlier interim measure is carried out',
  ]),
  complaintReplyDays: count('pe.claim.complaint-reply-days', 5, BOTH, [
    'Días hábiles para los descargos de una queja',
    'Business days to reply to a queja',
  ]),
};
