import { identifier } from '../../fields.ts';
import { eventType, type Process } from '../../process.ts';
import type { Instant } from '../../time.ts';
import { billedSupply } from '../billed-supply.ts';
import { billingRunWords } from './words.ts';

export const CYCLE_READING = 'ar.cycle.read';

/** Readings stay in Postgres: a run reads them in batches, and none enters a workflow's history. */
export const cycleReadingEvents = {
  [CYCLE_READING]: eventType('field', ['Lectura de una cuenta para un ciclo', "An account's reading for a cycle"], {
    cycleId: identifier,
    ...billedSupply.shape,
  }),
};

export const billingRunEvents = { 'ar.cycle.closed': eventType('field', ['Facturar un ciclo', 'Rate a cycle'], {}) };

export const billingRunProcess: Process = {
  name: 'ar-billing-run',
  title: ['Facturación de un ciclo', "A cycle's billing run"],
  workflow: 'buenosAiresBillingRun',
  drivesBatches: true,
  events: billingRunEvents,
  words: billingRunWords,
};

export interface Cycle {
  cycle: string;
  rehearsal?: string;
  /** In a rehearsal, a reading that reaches the service after this is not known yet. */
  knownBy: Instant;
}

export interface BatchDone {
  seen: number;
  /** The last account taken, if more may follow. */
  next?: string;
}

export interface CycleTotals {
  billed: number;
  total: string;
  setAside: number;
  /** The first of the accounts set aside that staff have not dismissed, and how many those are in all. */
  problems: { account: string; problem: string }[];
  toReview: number;
}
