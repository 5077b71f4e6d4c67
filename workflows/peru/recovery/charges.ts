import { Decimal, decimal, sum, type DecimalText } from '../../../shared/decimal.ts';
import { isMisuse } from '../../../shared/peru/findings.ts';
import { addMonths, localInstant } from '../../../shared/time.ts';
import type { Recovery } from './calculation.ts';
import { isPaused, moveTo, type File, type RecoveryStory } from './recovery.ts';
import { hearClaims, leftToCharge } from './claims.ts';

/**
 * Orders one instalment a month, and none while a claim is pending. Says false if new figures came before the first.
 * A charge waits for the present, so that an imported history neither bills what it later annuls nor bills ten at once.
 * Nor does a correction: in the past that it tells again, an instalment leaves when it really did or not at all.
 */
export async function chargeMonthly(
  file: File,
  story: RecoveryStory,
  { result }: Recovery,
  isStale: () => boolean,
): Promise<boolean> {
  const { state } = file;
  const cause = state.detection?.cause;
  const clause = cause && isMisuse(cause) ? 'RLCE art. 177' : 'LCE art. 92';
  let anchor = { on: file.today, index: 0 };
  moveTo(file, 'charging');

  for (let index = 0; leftToCharge(state).gt(0); index += 1) {
    const about = { caseId: file.ref.key, instalment: index + 1 };
    const of = Math.max(result.instalments.length, about.instalment);
    const leavesAt = file.past.leavesAt('charge', about);
    const dueOn = addMonths(anchor.on, index - anchor.index);
    const alarm = {
      at: Math.max(localInstant('PE', dueOn), leavesAt > file.present ? leavesAt : 0),
      summary: `${clause}: instalment ${index + 1} of ${of}`,
      es: `se cobra la cuota ${index + 1} de ${of}`,
    };
    while (!isStale() && file.now < alarm.at) {
      await story.untilNews(isStale, alarm);
      if (file.now < alarm.at) await hearClaims(file, story);
    }
    do {
      await story.until(() => isStale() || (!isPaused(state) && file.isPresent && file.past.mayCharge(about)));
      if (isStale()) return index > 0;
      await hearClaims(file, story);
    } while (isPaused(state));
    if (leftToCharge(state).lte(0)) break;
    if (file.today !== dueOn) anchor = { on: file.today, index };

    // A correction never raises an instalment that has left. What it adds is charged in further months.
    const due = await nextInstalment(
      file,
      clause,
      result.instalments.slice(Math.min(index, result.instalments.length - 1)),
    );
    const amount = Decimal.min(due, file.past.reallyCharged(about) ?? due).toFixed(2);
    if (decimal(amount).lt(due) && decimal(amount).lte(0)) continue;
    const parts = amount === result.total && {
      principal: result.principal,
      interest: result.interest,
      surcharge: result.surcharge,
    };
    state.charges.push(amount);
    file.orders.issue('charge', clause, {
      concept: 'recovery',
      caseId: file.ref.key,
      amount,
      instalment: index + 1,
      of,
      ...parts,
    });
  }
  if (!state.outcome) file.step('recovery.closed', clause, { outcome: 'charged' });
  moveTo(file, 'charged');
  return true;
}

/** As reported, unless the total has been lowered: then the rest is spread over the months that are left. */
async function nextInstalment(file: File, clause: string, reported: DecimalText[]): Promise<DecimalText> {
  const left = leftToCharge(file.state);
  const spread = { amount: left.toFixed(2), count: reported.length };
  const [next = '0'] = left.gte(sum(reported))
    ? reported
    : (await file.calculate('pe.instalments', clause, spread)).result.instalments;
  return decimal(next).toFixed(2);
}
