// Runs a case's process outside Temporal.
import { setImmediate } from 'node:timers/promises';
import { calculate } from '../activities/calculations.ts';
import { readActivities } from '../activities/index.ts';
import type { CaseRef, CaseWrite } from '../shared/cases.ts';
import { processNamed } from '../shared/catalogue.ts';
import type { Queryable } from '../store/database.ts';
import type { ProcessFunction } from '../workflows/kit/host.ts';
import { runPlainly, type Limits, type Sources } from '../workflows/kit/plain-host.ts';
import * as processes from '../workflows/processes.ts';
import { consult } from './consult.ts';
import { RELEASE } from './release.ts';

/** Returns what the case would write, up to where it would wait. Unless `more` brings a `writeCase`, it writes nothing. */
export function runCase(
  database: Queryable,
  ref: CaseRef,
  limits: Limits,
  more: Partial<Sources> = {},
): Promise<CaseWrite[]> {
  const { workflow, drivesBatches } = processNamed(ref.process);
  const process = (processes as Record<string, ProcessFunction>)[workflow];
  if (!process || drivesBatches) throw new Error(`${ref.process} runs only as a workflow.`);
  const sources: Sources = {
    ...readActivities(database, RELEASE),
    async calculate(name, input, overrides) {
      // A long past is all CPU, and must leave room for heartbeats and other cases.
      await setImmediate();
      return calculate(name, input, overrides);
    },
    consult: (wanted) => consult(database, wanted, runCase),
    ...more,
  };
  return runPlainly(process, ref, sources, limits);
}
