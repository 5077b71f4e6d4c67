// The claims on an account's bills, and what each keeps out of collection.
import { contract } from '../../../shared/colombia-supply/rules.ts';
import { decimal } from '../../../shared/decimal.ts';
import { reject } from '../../kit/reject.ts';
import { disputeOf, isSameFiling } from '../disputes.ts';
import { findBill, withheldBy, type Statement } from '../ledger.ts';
import { showRepeated, type AccountFile, type Recorders } from './account.ts';

export const claims: Recorders<'co.claim.filed'> = {
  'co.claim.filed'(file, { time, data }) {
    const known = file.state.claims.find(({ claimId }) => claimId === data.claimId);
    if (known && !isSameFiling(known, data))
      reject(
        `El reclamo ${data.claimId} ya se radicó con otros datos`,
        `Claim ${data.claimId} was already filed with other details`,
      );
    if (known || file.state.ledger.closed.includes(`dispute ${data.claimId}`)) return showRepeated(file, data.claimId);
    if (data.billId !== undefined) file.state.claims.push({ ...data, at: time });
  },
};

/** Puts each claim in the ledger as soon as its bill is there, which is before that bill is ever judged. */
export async function admitClaims(file: AccountFile): Promise<void> {
  const { claims, ledger } = file.state;
  for (const claim of claims) {
    const bill = findBill(ledger, claim.billId);
    if (claim.judged || !bill) continue;
    const dispute = await disputeOf(file, claim, bill);
    if (dispute) ledger.funds.push(dispute);
    claim.judged = true;
  }
}

export function followDisputes(file: AccountFile, statement: Statement): void {
  for (const claim of file.state.claims) {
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
