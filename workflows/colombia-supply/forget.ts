import { accountRules } from '../../shared/colombia-supply/rules.ts';
import { addMonths, localInstant } from '../../shared/time.ts';
import { CLOSED_EVERY, KEPT_FOR } from '../accounts/retention.ts';
import type { AccountFile, Span } from './account.ts';
import { closeBooks, findBill } from './ledger.ts';

/** An account lives for decades, so it forgets what can no longer matter. The timeline keeps everything. */
export function forgetOldFacts(file: AccountFile): void {
  const account = file.state;
  const before = file.now - KEPT_FOR;
  if (before - account.closedBefore < CLOSED_EVERY) return;

  const known = account.ledger.closed.length;
  // A decision to cut is judged on the debts as they stood on its day.
  closeBooks(
    account.ledger,
    Math.min(before, account.cut?.endedAt === undefined ? (account.cut?.decidedAt ?? before) : before),
  );
  const isRecent = ({ to = Infinity }: Span): boolean => to >= before;
  const count = (): number =>
    account.holds.length +
    account.voluntary.length +
    account.protections.length +
    account.findings.length +
    account.appeals.length;
  const spans = count();
  account.holds = account.holds.filter(isRecent);
  account.protections = account.protections.filter(isRecent);
  account.voluntary = account.voluntary.filter(isRecent);
  account.findings = account.findings.filter(isRecent);
  account.appeals = account.appeals.filter(({ to, decision, appliedAt }) =>
    isRecent({ from: 0, to: decision?.outcome === 'granted' ? appliedAt : to }),
  );
  account.claims &&= account.claims.filter(({ at, billId }) => at >= before || findBill(account.ledger, billId));
  account.readings.missed = account.readings.missed.filter(({ at }) => at >= before);
  if (account.ledger.closed.length > known || count() < spans) account.closedBefore = before;

  if (!account.outages.length && !account.selfReconnections.length) return;
  // An outage under way may be the repeat of one that began up to the rule's months before it.
  const since = file.dateOf(Math.min(before, account.outages.find(isRecent)?.from ?? before));
  const repeatsSince = localInstant('CO', addMonths(since, -file.rule(accountRules.recurrenceMonths)));
  account.outages = account.outages.filter(({ to = Infinity }) => to >= repeatsSince);
  account.selfReconnections = account.selfReconnections.filter((at) => at >= repeatsSince);
}
