// What allows or blocks a suspension at any instant, by all that is known now.
import type { Notice } from '../../../shared/buenos-aires/account/events.ts';
import { localDate, localInstant, type Instant } from '../../../shared/time.ts';
import { outstandingAt } from '../../accounts/allocation.ts';
import { anyCovers, type Span } from '../../accounts/spans.ts';
import type { Account, Block, Cause, Observation } from './account.ts';
import type { Position, Statement } from './ledger.ts';

export interface Fault {
  /** The first and the latest of the unbroken run of observations that show it. */
  first: Observation;
  latest: Observation;
  noticeAt?: Instant;
}

/** A notice serves one run of a fault: after a correction, a relapse needs its own. */
export function faultAt({ observations, notices }: Account, kind: Notice, at: Instant): Fault | undefined {
  const seen = observations.filter((one) => one.fault === kind && one.at <= at);
  const lastSound = seen.findLastIndex(({ present }) => !present);
  const first = seen[lastSound + 1];
  const latest = seen.at(-1);
  if (!first || !latest) return undefined;
  // A source that knows only the date puts a notice at the midnight before its finding.
  const since = Math.max(localInstant('AR', localDate('AR', first.at)), seen[lastSound]?.at ?? 0);
  const notice = notices.find((one) => one.fault === kind && since <= one.at && one.at <= at);
  return { first, latest, noticeAt: notice?.at };
}

export function suspendableBills({ positions }: Statement, at: Instant): Position[] {
  return positions.filter((position) => {
    const { suspendableAt = Infinity, issuedAt } = position.bill;
    return suspendableAt <= at && issuedAt <= at && !outstandingAt(position, at).isZero();
  });
}

export function causesAt(account: Account, statement: Statement, at: Instant): Cause[] {
  const faults = (['very-low-power-factor', 'excess-demand'] as const).filter(
    (kind) => faultAt(account, kind, at)?.noticeAt !== undefined,
  );
  return suspendableBills(statement, at).length ? ['arrears', ...faults] : faults;
}

export function blockAt({ holds, protections }: Account, at: Instant): Block | undefined {
  if (anyCovers(holds, at)) return 'hold';
  return anyCovers(protections, at) ? 'protection' : undefined;
}

/** The times without supply, oldest first. A report that changes nothing, such as a second suspension, adds none. */
export function outagesOf({ fieldWork }: Account): Span[] {
  const outages: Span[] = [];
  for (const { kind, at } of fieldWork) {
    const open = outages.find(({ to }) => to === undefined);
    if (kind === 'suspension' && !open) outages.push({ from: at });
    if (kind === 'reconnection' && open) open.to = at;
  }
  return outages;
}

export const currentOutage = (account: Account): Span | undefined =>
  outagesOf(account).find(({ to }) => to === undefined);

export function isUndue(account: Account, statement: Statement, { from }: Span): boolean {
  const block = blockAt(account, from);
  const approved = block === 'protection' && anyCovers(account.approvals, from);
  return (block !== undefined && !approved) || !causesAt(account, statement, from).length;
}

/** The first instant at which no cause of any kind stood. One that arises later needs a suspension of its own. */
export function owedBackAt(account: Account, statement: Statement, outage: Span): Instant | undefined {
  if (isUndue(account, statement, outage)) return outage.from;
  const { ledger, observations, releases } = account;
  return [...ledger.payments, ...observations]
    .map(({ at }) => at)
    .concat(releases)
    .filter((at) => at >= outage.from)
    .sort((a, b) => a - b)
    .find((at) => releases.includes(at) || !causesAt(account, statement, at).length);
}
