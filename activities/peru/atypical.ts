import { z } from 'zod';
import { decimal, mean, type DecimalText } from '../../shared/decimal.ts';
import { quantity } from '../../shared/fields.ts';
import { billingRules } from '../../shared/peru/billing-rules.ts';
import { jaru } from '../../shared/peru/clauses.ts';
import { consumptions } from '../../shared/peru/schemas.ts';
import { refuse } from '../../shared/refusal.ts';
import { calculation } from '../calculation.ts';
import { recentAverage, rulesOn } from './figures.ts';

export interface Atypical {
  meanKwh: DecimalText;
  deviationKwh: DecimalText;
  limitKwh: DecimalText;
  verdict: 'atypical' | 'not-atypical' | 'undecided';
  unmet: string[];
  unchecked: string[];
  /** What each disputed month is rebilled at, if it is atypical. */
  kwh: DecimalText | null;
  replaceMeter: boolean;
}

const CLAUSE = jaru('I.4.1');
const not = (fact?: boolean): boolean | undefined => (fact === undefined ? undefined : !fact);

export const atypical = calculation({
  title: ['Consumo atípico', 'Atypical consumption'],
  input: z.strictObject({
    previousKwh: consumptions,
    claimedKwh: z.array(quantity).min(1).max(120).describe('Each disputed month'),
    readingError: z.boolean().optional(),
    meterFault: z.boolean().optional().describe('It runs with no load or is inaccurate'),
    leak: z.boolean().optional().describe('The internal wiring leaks'),
    theoreticalKwh: quantity.optional().describe('Monthly use by the inventory of loads'),
    on: rulesOn,
  }),
  example: {
    previousKwh: Array.from({ length: 30 }, (_, index) => (index % 2 ? '110' : '90')),
    claimedKwh: ['900'],
    readingError: false,
    meterFault: false,
    leak: false,
    theoreticalKwh: '180',
  },
  run({ previousKwh, claimedKwh, readingError, meterFault, leak, theoreticalKwh, on }, sheet): Atypical {
    const fewest = sheet.rule(billingRules.atypicalHistory, on);
    if (previousKwh.length < fewest)
      refuse('previousKwh', `must have at least ${fewest} months, not ${previousKwh.length}`);
    const cp = sheet.step('meanKwh', 'mean of the history', { previousKwh }, mean(previousKwh), CLAUSE);
    const variance = mean(previousKwh.map((kwh) => cp.minus(kwh).pow(2)));
    const deviation = sheet.step('deviationKwh', '√variance, of the population', { variance }, variance.sqrt(), CLAUSE);
    const times = sheet.rule(billingRules.atypicalDeviations, on);
    const limit = sheet.step(
      'limitKwh',
      'cp + times × deviation',
      { cp, times, deviation },
      cp.plus(deviation.times(times)),
      CLAUSE,
    );

    const conditions = {
      'above-limit': claimedKwh.every((kwh) => limit.lt(kwh)),
      'short-lived': claimedKwh.length <= sheet.rule(billingRules.atypicalMonths, on),
      'no-reading-error': not(readingError),
      'no-meter-fault': not(meterFault),
      'no-leak': not(leak),
      'above-theoretical':
        theoreticalKwh === undefined ? undefined : claimedKwh.every((kwh) => decimal(kwh).gt(theoreticalKwh)),
    };
    const those = (state?: boolean): string[] =>
      Object.entries(conditions).flatMap(([name, met]) => (met === state ? [name] : []));
    const unmet = those(false);
    const unchecked = those(undefined);
    const verdict = unmet.length > 0 ? 'not-atypical' : unchecked.length > 0 ? 'undecided' : 'atypical';
    sheet.step('verdict', 'atypical if every condition is met', conditions, verdict, CLAUSE);
    return {
      meanKwh: cp.toString(),
      deviationKwh: deviation.toString(),
      limitKwh: limit.toString(),
      verdict,
      unmet,
      unchecked,
      kwh: verdict === 'atypical' ? recentAverage(previousKwh, on, sheet).toString() : null,
      replaceMeter: verdict === 'atypical',
    };
  },
});
