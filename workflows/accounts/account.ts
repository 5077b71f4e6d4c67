// What the accounts of both countries keep alike.
import type { AccountFigures } from '../../shared/accounts/summary.ts';
import type { ledgerWords } from '../../shared/accounts/words.ts';
import type { Country, Instant } from '../../shared/time.ts';
import type { CaseFile } from '../kit/case-file.ts';
import { blankLedger, type Ledger } from './ledger/ledger.ts';

export interface BookedAccount {
  ledger: Ledger;
  /** When Plazos first heard of the account. What was billed before then was billed without it. */
  knownSince?: Instant;
  /** What its adoption said, to know a repeat by. */
  adoption?: string;
  /** As its latest bill, or else its adoption, named it. */
  cycle?: { name?: string; asOf: Instant };
  closedAt?: Instant;
  /** When it first had an order that takes supply away. */
  firstHarmAt?: Instant;
  stated?: AccountFigures['stated'];
  /** These two are what the timeline last showed. */
  settled: boolean;
  agreements: { id: string; state: 'running' | 'broken' | 'ended' }[];
  /** Facts before this are forgotten, so nothing before it can be judged again. */
  closedBefore: Instant;
}

export function blankBookedAccount(country: Country): BookedAccount {
  return { ledger: blankLedger(country), settled: true, agreements: [], closedBefore: 0 };
}

export type BookedFile = Pick<
  CaseFile<typeof ledgerWords, BookedAccount>,
  | 'country'
  | 'dateOf'
  | 'deadlines'
  | 'isPresent'
  | 'now'
  | 'present'
  | 'state'
  | 'step'
  | 'tasks'
  | 'timeOfFirst'
  | 'today'
>;
