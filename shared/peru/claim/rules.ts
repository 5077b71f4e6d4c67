import { rulesSince, type Dated } from '../../rules.ts';
import type { LocalDate } from '../../time.ts';

const FIRST = '2008-01-01';
const SECOND = '2015-05-23';
const BOTH = 'Directivas 671-2007 y 269-2014-OS/CD';

/** The claims directive in force on a date. */
export const directive = (on: LocalDate): string => `Directiva ${on < SECOND ? '671-2007' : '269-2014'}-OS/CD`;

const { count } = rulesSince(FIRST);
const shortened = (first: number, second: number): { series: Dated<number>[] } => ({
  series: [
    { from: FIRST, value: first },
    { from: SECOND, value: second },
  ],
});

export const claimRules = {
  decisionDays: count('pe.claim.decision-days', 30, BOTH, [
    'Días hábiles para resolver un reclamo',
    'Business days to decide a claim',
  ]),
  shortDecisionDays: count('pe.claim.short-decision-days', shortened(30, 10), BOTH, [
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
  reconsiderationDays: count('pe.claim.reconsideration-days', shortened(15, 10), BOTH, [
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
};
