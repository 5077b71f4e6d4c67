// What a customer must pay and put right to get the supply back (20.5).
import { accountRules } from '../../../shared/colombia-supply/rules.ts';
import { Decimal, sum, ZERO, type DecimalText } from '../../../shared/decimal.ts';
import type { Instant } from '../../../shared/time.ts';
import { totalAt } from '../../accounts/allocation.ts';
import { anyCovers } from '../../accounts/spans.ts';
import { overdueAt } from '../ledger.ts';
import type { AccountFile, Outage } from './account.ts';
import { unbilledCharges } from './charges.ts';
import { findingsAt, type Facts } from './grounds.ts';

export function isCleared(file: AccountFile, facts: Facts, outage: Outage, fee: DecimalText, at: Instant): boolean {
  const short = shortfall(file, facts, fee, at);
  // What is too small to suspend for is too small to keep the supply off for.
  const isPaid = short.isZero() || short.lt(file.rule(accountRules.minimumDebt));
  return isPaid && !hasCauseBesidesDebt(file, outage, at);
}

export function hasCauseBesidesDebt({ state }: AccountFile, { kind }: Outage, at: Instant): boolean {
  const findings = [...findingsAt(state, 'suspends', at), ...(kind === 'cut' ? findingsAt(state, 'cuts', at) : [])];
  return findings.length > 0 || anyCovers(state.voluntary, at);
}

/** What the customer still had to pay at an instant (20.5), leaving aside the interest that unpaid bills gather. */
export function shortfall(file: AccountFile, { statement }: Facts, fee: DecimalText, at: Instant): Decimal {
  // Money that the ledger put to a bill which is not yet due was meant for getting the supply back.
  const ahead = statement.positions
    .filter(({ debt }) => debt.dates.dueOn >= file.dateOf(at))
    .flatMap(({ paid }) => paid);
  const spare = [...statement.unapplied, ...ahead.filter(({ fund }) => fund.kind === 'payment')];
  const inHand = sum(spare.filter((part) => part.at <= at).map(({ amount }) => amount));
  const charges = file.rule(accountRules.chargesOnNextBill) ? ZERO : unbilledCharges(file).plus(fee);
  return totalAt(overdueAt(statement, at), at).plus(Decimal.max(0, charges.minus(inHand)));
}

export function isByAgreement({ causes }: Outage): boolean {
  return causes.every((cause) => cause === 'voluntary');
}
