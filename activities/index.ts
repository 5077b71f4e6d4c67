import { ApplicationFailure } from '@temporalio/activity';
import type { Category } from '../shared/buenos-aires/categories.ts';
import type { Schedule } from '../shared/buenos-aires/schemas.ts';
import type {
  Calculated,
  CaseRef,
  CaseWrite,
  Mail,
  RecalledEvent,
  Recollection,
  StoredCase,
  VersionedOverrides,
  WriteReceipt,
} from '../shared/cases.ts';
import { Refusal } from '../shared/refusal.ts';
import type { Overrides } from '../shared/rules.ts';
import type { LocalDate } from '../shared/time.ts';
import { loadCase, writeCase } from '../store/case-writes.ts';
import type { Database } from '../store/database.ts';
import { readMail } from '../store/inbox.ts';
import { recall } from '../store/recall.ts';
import { readWorkflowRules } from '../store/rules.ts';
import { readSchedules } from '../store/schedules.ts';
import { billingRunActivities } from './buenos-aires/billing-run.ts';
import { calculate, calculations } from './calculations.ts';

export interface StoreActivities {
  loadCase(ref: CaseRef, held: number): Promise<StoredCase>;
  readMail(caseId: string, after: number, again: boolean): Promise<Mail>;
  readRules(rehearsal?: string): Promise<VersionedOverrides>;
  recall(wanted: Recollection): Promise<RecalledEvent[]>;
  schedulesInForce(
    category: Category,
    from: LocalDate,
    to: LocalDate,
    rehearsal?: string,
    knownBy?: number,
  ): Promise<Schedule[]>;
  writeCase(write: CaseWrite): Promise<WriteReceipt>;
}

export type CalculationActivity = (input: unknown, overrides: Overrides) => Promise<Calculated>;

export function createActivities(database: Database): StoreActivities {
  return {
    ...Object.fromEntries(Object.keys(calculations).map((name) => [name, asActivity(name)])),
    ...billingRunActivities(database),
    loadCase: (ref, held) => loadCase(database, ref, held),
    readMail: (...wanted) => readMail(database, ...wanted),
    readRules: (rehearsal) => readWorkflowRules(database, rehearsal),
    recall: (wanted) => recall(database, wanted),
    schedulesInForce: (...wanted) => readSchedules(database, ...wanted),
    writeCase: (write) => writeCase(database, write),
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
