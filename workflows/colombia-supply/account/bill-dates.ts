// The dates on which a debt really falls due and allows a suspension, which may be later than those printed.
import type { AccountEvent } from '../../../shared/colombia-supply/account-events.ts';
import { contract } from '../../../shared/colombia-supply/rules.ts';
import { Rulebook } from '../../../shared/rules.ts';
import type { Debt } from '../ledger.ts';
import type { AccountFile } from './account.ts';

/** Works the effective dates out again, after a delivery or a change to the calendar. */
export async function redate(file: AccountFile, debts: Debt[]): Promise<void> {
  if (!debts.length) return;
  const allDates = await datesOf(
    file,
    debts.map(({ printed }) => printed),
  );
  debts.forEach((debt, index) => (debt.dates = allDates[index] ?? debt.dates));
}

const datedAhead = new WeakMap<Rulebook, Map<string, Debt['dates']>>();

/** One calculation serves all the bills that wait together, so catching up on a year costs little more than a month. */
export async function datesOfNewBill(file: AccountFile, printed: Debt['printed']): Promise<Debt['dates']> {
  const key = ({ dueOn, suspendFrom }: Debt['printed']): string => `${dueOn} ${suspendFrom}`;
  if (!datedAhead.get(file.rules)?.has(key(printed))) {
    const upcoming = (file.upcoming as readonly AccountEvent[]).flatMap(({ type, data }) =>
      type === 'co.bill.issued' ? [{ dueOn: data.dueOn, suspendFrom: data.suspendFrom }] : [],
    );
    const bills = [printed, ...upcoming];
    const allDates = await datesOf(file, bills);
    datedAhead.set(file.rules, new Map(allDates.map((dates, index) => [key(bills[index]!), dates])));
  }
  return datedAhead.get(file.rules)!.get(key(printed))!;
}

export async function datesOf(file: AccountFile, bills: Debt['printed'][]): Promise<Debt['dates'][]> {
  return (await file.calculate('co.bill-dates', contract('7.11, 20.1.1'), { bills })).result.bills;
}
