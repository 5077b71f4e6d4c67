// How another case of the same subject stands. Its own process is run on its events, so no rule is written twice, and
// the answer does not depend on how far that case's workflow has got.
import {
  TASK_DECIDED,
  type CaseEvent,
  type CaseRef,
  type CaseWrite,
  type Consultation,
  type ConsultedCase,
  type RecalledEvent,
  type StoredCase,
} from '../shared/cases.ts';
import { typesOfCases } from '../shared/catalogue.ts';
import { casesOf } from '../shared/events.ts';
import type { Queryable } from '../store/database.ts';
import { recall } from '../store/recall.ts';
import { readWorkflowRules } from '../store/rules.ts';
import type { Limits, Sources } from '../workflows/kit/plain-host.ts';
import { RELEASE } from './release.ts';

type Run = (database: Queryable, ref: CaseRef, limits: Limits, more: Partial<Sources>) => Promise<CaseWrite[]>;

const NEW_CASE = {
  release: RELEASE,
  applied: 0,
  writes: 0,
  mark: null,
  memory: null,
  isOpen: false,
  awaitsAnswer: false,
};

export async function consult(database: Queryable, wanted: Consultation, run: Run): Promise<ConsultedCase[]> {
  const { asker, other, at, until, knownBy } = wanted;
  const { process, subject, rehearsal } = asker;
  const events = await recall(database, { process, subject, rehearsal, types: typesOfCases([other]), until, knownBy });
  const cases = byCase(events, subject).filter(
    ({ ref }) => ref.process === other && (other !== process || ref.key !== asker.key),
  );
  if (!cases.length) return [];

  const rules = await readWorkflowRules(database, rehearsal);
  const consulted: ConsultedCase[] = [];
  for (const { ref, deliveries } of cases) {
    // It is told as a history, with every event on time, and knows no more than the asker does.
    const stored: StoredCase = {
      ...NEW_CASE,
      canRetell: false,
      rules,
      mail: { deliveries, accepted: deliveries.length },
    };
    const writes = await run(
      database,
      ref,
      { now: at },
      {
        loadCase: async () => stored,
        recall: (inner) => recall(database, { ...inner, rehearsal, knownBy }),
        // Two cases of one process would otherwise ask each other for ever.
        consult: async (inner) =>
          inner.other === other ? [] : consult(database, { ...inner, asker: { ...ref, rehearsal }, knownBy }, run),
      },
    );
    consulted.push(standingAfter(writes, ref, wanted));
  }
  return consulted;
}

function byCase(events: RecalledEvent[], subject: string): { ref: CaseRef; deliveries: CaseEvent[] }[] {
  const cases = new Map<string, { ref: CaseRef; deliveries: CaseEvent[] }>();
  for (const { type, time, data } of events) {
    // Here tasks have other numbers, so a decision names its task by kind.
    const named = type === TASK_DECIDED ? { ...data, task: String(data.task).replace(/-\d+$/, '') } : data;
    for (const ref of casesOf({ type, subject, data })) {
      const { deliveries } = cases.get(ref.id) ?? { deliveries: [] as CaseEvent[] };
      deliveries.push({ seq: deliveries.length + 1, type, time, data: named });
      cases.set(ref.id, { ref, deliveries });
    }
  }
  return [...cases.values()];
}

function standingAfter(writes: CaseWrite[], { key }: CaseRef, { steps: names }: Consultation): ConsultedCase {
  const steps = writes.flatMap(({ steps }) => steps).filter(({ step }) => names.includes(step));
  const deadlines = new Map(writes.flatMap(({ deadlines }) => deadlines).map((deadline) => [deadline.id, deadline]));
  const ends = [...deadlines.values()].filter(({ status }) => status === 'running').map(({ endsAt }) => endsAt);
  return {
    key,
    steps: steps.map(({ at, step, data }) => ({ at, step, data })),
    wakesAt: ends.length ? Math.min(...ends) : undefined,
  };
}
