import { withHeartbeat } from '../activities/heartbeat.ts';
import type { RetellingActivities } from '../activities/index.ts';
import type { CaseRef } from '../shared/cases.ts';
import { loadCase } from '../store/case-reads.ts';
import { writeCase } from '../store/case-writes.ts';
import type { Database } from '../store/database.ts';
import { consult } from './consult.ts';
import { runCase } from './plain.ts';
import { RELEASE } from './release.ts';

export function retellingActivities(database: Database): RetellingActivities {
  return {
    retellCase: (ref) => withHeartbeat(() => retellCase(database, ref)),
    consult: (wanted) => consult(database, wanted, runCase),
  };
}

/**
 * Tells a case again on the plain host, and stores its new memory and the difference in one write. Safe to repeat. If
 * another write comes first, this one is refused, and the workflow finds the case still out of date and asks again.
 */
async function retellCase(database: Database, ref: CaseRef): Promise<void> {
  const stored = await loadCase(database, ref, 0, RELEASE);
  if (!stored.retell || stored.retell === 'place') return;
  const [write] = await runCase(database, ref, { now: Date.now(), writes: 1 }, { loadCase: async () => stored });
  if (!write) throw new Error(`${ref.id} was told again and left nothing to store.`);
  await writeCase(database, write);
}
