// What a claim takes out of a bill (27, 9.14). The account and the claim both work it out here, so they agree.
import type { AccountEvent } from '../../../shared/colombia-supply/account/events.ts';
import { claimRules } from '../../../shared/colombia-supply/claim/rules.ts';
import { contract } from '../../../shared/colombia-supply/rules.ts';
import { Decimal, decimal } from '../../../shared/decimal.ts';
import { addMonths, type Instant } from '../../../shared/time.ts';
import type { CaseFile } from '../../kit/case-file.ts';
import { reject } from '../../kit/reject.ts';
import type { AccountFile, Recorders } from './account.ts';
import { showRepeated } from './billing.ts';
import { findBill, withheldBy, type Bill, type Fund, type Statement } from '../ledger.ts';

export type Filing = Extract<AccountEvent, { type: 'co.claim.filed' }>['data'] & { at: Instant };

export function isSameFiling(a: Filing, b: Omit<Filing, 'at'>): boolean {
  const amounts = ['disputedAmount', 'averageAmount'] as const;
  return a.billId === b.billId && amounts.every((field) => decimal(a[field] ?? -1).eq(b[field] ?? -1));
}

/** What a claim disputes of its bill, or nothing if the bill was too old to be claimed. */
export async function disputeOf(
  file: Pick<CaseFile, 'calculate' | 'dateOf' | 'rule'>,
  { claimId, at, disputedAmount, averageAmount }: Filing,
  bill: Bill,
): Promise<Fund | undefined> {
  const [from, filedOn] = [file.dateOf(bill.issuedAt), file.dateOf(at)];
  const months = file.rule(claimRules.limitMonths, from);
  // The calendar can only lengthen the term, so it is asked only about a claim that looks late.
  if (filedOn > addMonths(from, months)) {
    const { result } = await file.calculate('term', contract('27'), { country: 'CO', from, months, rollForward: true });
    if (filedOn > result.endsOn) return undefined;
  }
  const amount = disputedAmount ?? Decimal.max(0, decimal(bill.amount).minus(averageAmount ?? 0)).toString();
  return { kind: 'dispute', id: claimId, at, amount, billId: bill.id };
}

export const disputes: Recorders<'co.claim.filed'> = {
  'co.claim.filed'(file, { time, data }) {
    const known = file.state.claims?.find(({ claimId }) => claimId === data.claimId);
    if (known && !isSameFiling(known, data))
      reject(
        `El reclamo ${data.claimId} ya se radicó con otros datos`,
        `Claim ${data.claimId} was already filed with other details`,
      );
    if (known || file.state.ledger.closed.includes(`dispute ${data.claimId}`)) return showRepeated(file, data.claimId);
    if (data.billId !== undefined) (file.state.claims ??= []).push({ ...data, at: time });
  },
};

/** Puts each claim in the ledger as soon as its bill is there, which is before that bill is ever judged. */
export async function admitClaims(file: AccountFile): Promise<void> {
  const { claims = [], ledger } = file.state;
  for (const claim of claims) {
    const bill = findBill(ledger, claim.billId);
    if (claim.judged || !bill) continue;
    const dispute = await disputeOf(file, claim, bill);
    if (dispute) ledger.funds.push(dispute);
    claim.judged = true;
  }
}

export function followDisputes(file: AccountFile, statement: Statement): void {
  for (const claim of file.state.claims ?? []) {
    const { claimId, billId, withheld: shown } = claim;
    if (!statement.disputed.has(claimId)) continue;
    const amount = withheldBy(statement, claimId).toString();
    if (amount === shown) continue;
    claim.withheld = amount;
    const data = { claimId, billId, amount };
    file.step('bill.disputed', contract('27, 27.1.14'), data);
    // The claim settles on the figure that stands when it becomes final, and hears of no later payment or correction.
    if (shown !== undefined) file.tasks.raise('dispute-changed', { key: claimId, clause: contract('27.1.7'), data });
    // The order's record demands the whole bill. If the rest is still a cause, a new order goes out for that alone.
    const order = file.orders.find('suspension', ({ billIds }) => Array.isArray(billIds) && billIds.includes(billId));
    if (decimal(amount).gt(shown ?? 0)) file.orders.withdraw(order, 'claim');
  }
}
