// Takes every open case to its end, from wherever the passing of real time has left it.
import { randomUUID } from 'node:crypto';
import { caseRef, TASK_DECIDED } from '../../shared/cases.ts';
import { readScenarioEvents } from '../../shared/events.ts';
import { DAY } from '../../shared/time.ts';
import { writeCase } from '../../store/case-writes.ts';
import { acceptEvents } from '../../store/intake.ts';
import { moveClock, sendToRehearsal } from '../../store/rehearsals.ts';
import { runCase } from '../../workers/plain.ts';
import type { Upgraded } from './upgraded.ts';

/** An area is settled month after month, for as long as it exists. */
export const ENDLESS = ['co-area'];

const [request, file] = [{ requestId: 'S-1' }, { caseId: 'E-1' }];
const paid = { paymentId: 'LAST', amount: '90000000' };

/** By process: the events that are sent, one a round, while a case is open. */
const ENDINGS: Record<string, (key: string) => [type: string, data: object][]> = {
  'co-account': () => [
    ['co.payment.received', paid],
    ['co.order.executed', { kind: 'reconnection' }],
  ],
  'ar-account': () => [['ar.payment.received', paid]],
  'ar-capacity': () => [['ar.capacity.request-withdrawn', {}]],
  'co-connection': () => [['co.connection.feasibility-answered', { ...request, outcome: 'refused' }]],
  'co-meter': () => [
    ['co.replacement.notified', file],
    ['co.replacement.done', file],
  ],
  'co-works': () => [['co.works.closed', { ...file, outcome: 'completed' }]],
  'co-disturbance': () => [['co.disturbance.corrected', file]],
  'co-measurement': () => [['co.measurement.withdrawn', request]],
  'co-outage': (outageId) => [['co.outage.cancelled', { outageId }]],
  'co-lease': (leaseId) => [['co.lease.terminated', { leaseId }]],
  'co-retailer-change': () => [['co.retailer-change.withdrawn', request]],
  'co-loss-plan': () => [['co.loss-plan.cancellation-requested', {}]],
  'pe-claim': (claimId) => [['pe.claim.withdrawn', { claimId }]],
  'pe-recovery': (caseId) => [['pe.recovery.waived', { caseId }]],
};
const ROUNDS = 4;

export async function endEveryCase({ database, rows, atRest, stopWorkers }: Upgraded) {
  const openCases = () =>
    rows(
      `SELECT cases.*, clock FROM cases LEFT JOIN rehearsals ON rehearsals.id = rehearsal
       WHERE status = 'open' AND process <> ALL ($1)`,
      ENDLESS,
    );

  async function send({ rehearsal, subject }, time: Date, news: [string, object][]) {
    if (!news.length) return;
    const events = readScenarioEvents(
      news.map(([type, data]) => ({ id: randomUUID(), type, subject, time: time.toISOString(), data })),
    );
    await (rehearsal ? sendToRehearsal(database, rehearsal, events, 'test') : acceptEvents(database, events, 'test'));
  }

  /** The last choice of each open task. */
  async function decisionsFor({ id, process, key }): Promise<[string, object][]> {
    const tasks = await rows(`SELECT * FROM tasks WHERE case_id = $1 AND status = 'open'`, id);
    return tasks.map((task) => [
      TASK_DECIDED,
      {
        process,
        key: key ?? undefined,
        task: task.id.slice(id.length + 1),
        decision: task.choices.at(-1),
        reason: 'Test',
      },
    ]);
  }

  for (let round = 0; round < ROUNDS; round += 1) {
    const open = await openCases();
    for (const one of open) {
      const ending = ENDINGS[one.process]?.(one.key)[round];
      await send(one, one.clock ?? new Date(), ending ? [ending] : await decisionsFor(one));
    }
    const clocks = new Map(open.filter(({ clock }) => clock).map(({ rehearsal, clock }) => [rehearsal, clock]));
    if (round) for (const [id, clock] of clocks) await moveClock(database, id, clock.getTime() + 300 * DAY);
    await atRest();
  }

  // What is left of a live case is to wait, which only the plain host can cut short.
  await stopWorkers();
  const writing = { writeCase: (write) => writeCase(database, write) };
  for (let round = 0, now = Date.now(); round < ROUNDS; round += 1, now += 500 * DAY) {
    for (const one of (await openCases()).filter(({ clock }) => !clock)) {
      await send(one, new Date(now), await decisionsFor(one));
      const ref = caseRef(one.process, one.subject, one.key ?? undefined);
      await runCase(database, ref, { now, until: now + 500 * DAY }, writing);
    }
  }
}
