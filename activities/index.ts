import { ApplicationFailure } from '@temporalio/activity';
import type { Schedule, SchedulesWanted } from '../shared/buenos-aires/schemas.ts';
import type {
  Calculated,
  CaseRef,
  CaseWrite,
  Consultation,
  ConsultedCase,
  Mail,
  RecalledEvent,
  Recollection,
  StoredCase,
  VersionedOverrides,
  WriteReceipt,
} from '../shared/cases.ts';
import type { CycleRef, CycleReport } from '../shared/cycles.ts';
import { Refusal } from '../shared/refusal.ts';
import type { Past } from '../shared/retelling.ts';
import type { Overrides } from '../shared/rules.ts';
import type { Instant } from '../shared/time.ts';
import { loadCase, readPast } from '../store/case-reads.ts';
import { LOST_PLACE, writeCase } from '../store/case-writes.ts';
import type { Database, Queryable } from '../store/database.ts';
import { readMail } from '../store/inbox.ts';
import { recall } from '../store/recall.ts';
import { readWorkflowRules } from '../store/rules.ts';
import { readSchedules } from '../store/schedules.ts';
import { billingRunActivities } from './buenos-aires/billing-run.ts';
import { calculate, calculations } from './calculations.ts';

export interface ReadActivities {
  loadCase(ref: CaseRef, held: number): Promise<StoredCase>;
  readMail(caseId: string, after: number): Promise<Mail>;
  readPast(ref: CaseRef): Promise<Past>;
  readRules(rehearsal?: string, version?: number): Promise<VersionedOverrides>;
  recall(wanted: Recollection): Promise<RecalledEvent[]>;
  schedulesInForce(wanted: SchedulesWanted): Promise<Schedule[]>;
}

export interface StoreActivities extends ReadActivities {
  writeCase(write: CaseWrite): Promise<WriteReceipt>;
}

/** These run a process, so the worker brings them. */
export interface RetellingActivities {
  retellCase(ref: CaseRef): Promise<void>;
  consult(wanted: Consultation): Promise<ConsultedCase[]>;
}

/** So do these. Each goes on for `forMs` at most. */
export interface CycleActivities {
  /** Until no account has mail, or a timer that was due by `dueBy`. */
  takeBatches(cycle: CycleRef, work: { dueBy: Instant; forMs: number }): Promise<CycleReport>;
  /** Takes mail as it comes, unless the workflow is needed sooner. */
  stayForMail(cycle: CycleRef, forMs: number): Promise<CycleReport>;
}

export type CalculationActivity = (input: unknown, overrides: Overrides) => Promise<Calculated>;

export function readActivities(database: Queryable, release: string): ReadActivities {
  return {
    loadCase: (ref, held) => loadCase(database, ref, held, release),
    readMail: (caseId, after) => readMail(database, caseId, after),
    readPast: (ref) => readPast(database, ref),
    readRules: (rehearsal, version) => readWorkflowRules(database, rehearsal, version),
    recall: (wanted) => recall(database, wanted),
    schedulesInForce: ({ category, from, to, rehearsal, knownBy }) =>
      readSchedules(database, category, from, to, rehearsal, knownBy),
  };
}

export function createActivities(database: Database, release: string): StoreActivities {
  return {
    ...Object.fromEntries(Object.keys(calculations).map((name) => [name, asActivity(name)])),
    ...billingRunActivities(database),
    ...readActivities(database, release),
    // A write that another release left pending is not ours to store. Its events wait in the inbox.
    writeCase: async (write) => (write.release === release ? writeCase(database, write) : LOST_PLACE),
  };
}

function asActivity(name: string): CalculationActivity {
  return async (input, overrides) => {
    try {
      return calculate(name, input, overrides);
    } catch (error) {
      // Trying again cannot mend the input. The workflow turns this into a task, so it is no fault to log.
      if (!(error instanceof Refusal)) throw error;
      const { message, name: type, problems } = error;
      throw ApplicationFailure.create({ message, type, details: [problems], nonRetryable: true, category: 'BENIGN' });
    }
  };
}
