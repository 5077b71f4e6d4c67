// What is known of an account. Facts keep their own times, so any of it can be asked of a past instant.
import type { AccountEvent } from '../../../shared/colombia-supply/account/events.ts';
import type { accountWords } from '../../../shared/colombia-supply/account/words.ts';
import type { ReportedCause } from '../../../shared/colombia-supply/account/causes.ts';
import type { CustomerClass } from '../../../shared/colombia-supply/rules.ts';
import type { DecimalText } from '../../../shared/decimal.ts';
import type { Instant, LocalDate, Month } from '../../../shared/time.ts';
import type { CrewHours } from '../../accounts/crews.ts';
import type { Hold } from '../../accounts/holds.ts';
import { covers, type Span } from '../../accounts/spans.ts';
import type { CaseFile } from '../../kit/case-file.ts';
import type { Filing } from '../disputes.ts';
import type { Ledger } from '../ledger.ts';

export { covers, type Span };

export type Harm = 'suspension' | 'securing' | 'cut';

/** A reason to suspend or cut, with the clause of the contract that gives it. */
export interface Ground {
  cause: string;
  clause: string;
}

export interface Finding extends Span {
  id: string;
  cause: ReportedCause | 'missed-readings' | 'mutual-agreement';
}

/** It spans from its filing until its last decision is notified. */
export interface Appeal extends Span {
  id: string;
  against: 'suspension' | 'cut';
  subsidiary: boolean;
  lastNoticeAt?: Instant;
  /** The company denied it after the ordinary term, so silence may have granted it first. */
  inDoubt?: boolean;
  decision?: { at: Instant; outcome: 'granted' | 'denied'; last: boolean };
  /** For a granted one, when staff had corrected the account. Until then nothing harmful is ordered. */
  appliedAt?: Instant;
}

export interface CutDecision {
  grounds: Ground[];
  decidedAt: Instant;
  notifiedAt?: Instant;
  /** The end of the term to appeal. */
  appealBy?: Instant;
  shownFinal?: boolean;
  /** When it was withdrawn or carried out. */
  endedAt?: Instant;
}

/** A time without supply. A cut ends a suspension and begins an outage of its own. */
export interface Outage extends Span {
  kind: 'suspension' | 'cut';
  causes: string[];
  /** No restoration was reported, so it may be the next outage under another time. It is no repeat. */
  endIsUnknown?: boolean;
  decision?: CutDecision;
  /** As it stood then: raising it later does not make past work undue. */
  minimumDebt: DecimalText;
  /** Staff approved it for a protected customer. */
  approved?: boolean;
  /** It had no cause, was barred, or was overturned: the supply comes back at once and for free. */
  undue?: boolean;
  /** The field's figure for this connection, in place of the general fee. */
  ownFee?: DecimalText;
  /** These two are set once the supply is owed back. */
  fee?: DecimalText;
  owedBackAt?: Instant;
  feeCharged?: boolean;
  /** The supply came back before it was known to be owed, so news of the payment may yet bring the fee. */
  feeInDoubt?: boolean;
  quotedFor?: string;
  selfReconnectedAt?: Instant;
  securedAt?: Instant;
  /** Restoration waits until the installation is verified after this instant. */
  verifyAfter?: Instant;
  verifiedAt?: Instant;
}

export interface Voluntary extends Span {
  to: Instant;
  lastDay: LocalDate;
  shownEnded?: boolean;
  requestedAt?: Instant;
}

export interface Readings {
  missed: { period: Month; at: Instant }[];
  takenAt?: Instant;
  notifiedAt?: Instant;
}

/** What is left of forgotten facts, so that one which is reported again does not begin anew with no end. */
export interface Forgotten {
  holds: Hold[];
  protections: Span[];
  /** These two are ids. */
  findings: string[];
  appeals: string[];
  /** When the last of each ended. */
  voluntary?: Instant;
  outages?: Instant;
}

export interface Account extends CrewHours {
  ledger: Ledger;
  /** From the latest bill. */
  customer?: { class: CustomerClass; billingMonths: number; asOf: Instant };
  /** When Plazos first heard of the account. What was billed before then was billed without it. */
  knownSince?: Instant;
  settled: boolean;
  agreements: { id: string; broken: boolean }[];
  holds: Hold[];
  protections: Span[];
  findings: Finding[];
  appeals: Appeal[];
  /** A claim is judged once its bill is known. `withheld` is what the timeline last showed it to take from that bill. */
  claims?: (Filing & { judged?: boolean; withheld?: DecimalText })[];
  readings: Readings;
  voluntary: Voluntary[];
  /** Oldest first. */
  outages: Outage[];
  selfReconnections: Instant[];
  cut?: CutDecision;
  /** What the timeline last gave as the grounds for a cut, and as the bar to a suspension. */
  shown: { cutGrounds?: string; bar?: string };
  /** Facts before this are forgotten, so nothing before it can be judged again. */
  closedBefore: Instant;
  forgotten?: Forgotten;
}

export function blankAccount(): Account {
  return {
    ledger: { debts: [], funds: [], closed: [] },
    settled: true,
    agreements: [],
    holds: [],
    protections: [],
    findings: [],
    appeals: [],
    readings: { missed: [] },
    voluntary: [],
    outages: [],
    selfReconnections: [],
    shown: {},
    closedBefore: 0,
  };
}

export function currentOutage({ outages }: Account): Outage | undefined {
  const last = outages.at(-1);
  return last?.to === undefined ? last : undefined;
}

export function billingMonths({ customer }: Account): number {
  return customer?.billingMonths ?? 1;
}

export type AccountFile = CaseFile<typeof accountWords, Account>;

/** A function for each of the given event types. */
export type Recorders<Type extends AccountEvent['type'] = AccountEvent['type']> = {
  [T in Type]: (file: AccountFile, event: Extract<AccountEvent, { type: T }>) => void | Promise<void>;
};
