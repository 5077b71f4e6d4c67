import { setImmediate } from 'node:timers/promises';
import type { BatchDone, Cycle, CycleTotals } from '../../shared/buenos-aires/billing-run/index.ts';
import type { Schedule } from '../../shared/buenos-aires/schemas.ts';
import { refuse, Refusal } from '../../shared/refusal.ts';
import { Rulebook, type Overrides } from '../../shared/rules.ts';
import { countAccounts, readCycleTotals, readReadings, storeOutcomes, type Outcome } from '../../store/cycle-bills.ts';
import type { Database } from '../../store/database.ts';
import { readSchedules } from '../../store/schedules.ts';
import { withHeartbeat } from '../heartbeat.ts';
import type { BillInput } from './bill-input.ts';
import { rateBill, SilentWorksheet } from './bill.ts';

const BATCH = 1000;
/** Rating is all CPU, so it pauses this often for heartbeats and the worker's other cases. */
const PAUSE_EVERY = 100;

export interface BillingRunActivities {
  countCycle(cycle: Cycle): Promise<number>;
  rateBatch(cycle: Cycle, after: string, overrides: Overrides): Promise<BatchDone>;
  totalCycle(cycle: Cycle, dismissed: string[], limit: number): Promise<CycleTotals>;
}

export function billingRunActivities(database: Database): BillingRunActivities {
  return {
    countCycle: (cycle) => withHeartbeat(() => countAccounts(database, cycle)),
    rateBatch: (cycle, after, overrides) => withHeartbeat(() => rateBatch(database, cycle, after, overrides)),
    totalCycle: (cycle, dismissed, limit) => withHeartbeat(() => readCycleTotals(database, cycle, dismissed, limit)),
  };
}

/** Safe to repeat: the store keeps an account's first bill. */
async function rateBatch(database: Database, cycle: Cycle, after: string, overrides: Overrides): Promise<BatchDone> {
  const readings = await readReadings(database, cycle, after, BATCH);
  const sheet = new SilentWorksheet(new Rulebook(overrides));
  const prices = new Map<string, Schedule[]>();
  const outcomes: Outcome[] = [];
  const { rehearsal } = cycle;
  const knownBy = rehearsal ? cycle.knownBy : undefined;

  for (const { account, eventPk, data } of readings) {
    // Its schema checked it when it was accepted.
    const supply = data as Omit<BillInput, 'schedules'>;
    const { category, from, to } = supply;
    // All of them, since a connection or undeclared equipment is priced on a day that may be outside the period.
    const schedules =
      prices.get(category) ?? (await readSchedules(database, category, '0001-01-01', '9999-12-31', rehearsal, knownBy));
    prices.set(category, schedules);
    try {
      if (!schedules.length) refuse('category', `${category} has no schedule`);
      const bill = rateBill({ ...supply, schedules }, sheet);
      outcomes.push({ account, eventPk, from, to, total: bill.total, bill });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      outcomes.push({ account, eventPk, problem: error.message });
    }
    if (outcomes.length % PAUSE_EVERY === 0) await setImmediate();
  }
  await storeOutcomes(database, cycle, outcomes);
  return { seen: readings.length, next: readings[BATCH - 1]?.account };
}
