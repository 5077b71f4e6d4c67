import { UNEXPECTED_EVENT, type CaseEvent, type Task } from '../../../shared/cases.ts';
import { DIFFERENCES_TASK, type Past } from '../../../shared/retelling.ts';
import { SLACK } from '../clock.ts';
import type { Records } from '../records.ts';
import { reject } from '../reject.ts';
import { matterOf, textOf } from './matching.ts';

/** Staff's decisions in a retelling. Each applies if its question arises again, under whatever id. */
export class PastDecisions {
  private readonly records: Records;
  private readonly past: Past;
  /** Made in the very moment that their question was asked, which the retelling has yet to ask. */
  private early: CaseEvent[] = [];

  constructor(records: Records, past: Past) {
    this.records = records;
    this.past = past;
  }

  take(event: CaseEvent): void {
    const refusal = this.past.tasks.find(({ kind, data }) => kind === UNEXPECTED_EVENT && data.eventSeq === event.seq);
    // One that was rejected and names its task by id came too late for it. One that names a kind may fit the facts now.
    const namesAnId = this.past.tasks.some(({ id }) => id === event.data.task);
    if (!(refusal && namesAnId) && this.decide(event)) return;
    if (refusal) {
      const { es, en } = refusal.data.problem as { es: string; en: string };
      reject(es, en);
    }
    const wasTaken = this.past.arrivals.some(({ seq, recordedAt }) => seq === event.seq && recordedAt !== undefined);
    if (wasTaken || namesAnId) this.early.push(event);
    // It is new, so it gets the answer that any decision does.
    else this.records.tasks.decide(String(event.data.task), String(event.data.decision));
  }

  /** Says whether it decided a task. */
  takeEarly(): boolean {
    this.early = this.early.filter(({ time }) => this.records.journal.now < time + SLACK);
    const taken = this.early.find((event) => this.decide(event));
    this.early = this.early.filter((event) => event !== taken);
    return taken !== undefined;
  }

  private decide(event: CaseEvent): boolean {
    const { tasks, journal } = this.records;
    const decision = String(event.data.decision);
    const asked = this.past.tasks.find(({ id }) => id === event.data.task);
    const kind = asked?.kind ?? event.data.task;
    if (kind === DIFFERENCES_TASK) return true;
    const open = tasks.open.filter((task) => task.kind === kind && task.choices.includes(decision));
    const task = asked
      ? (open.find((one) => textOf(one) === textOf(asked)) ?? open.find((one) => isSameQuestion(one, asked)))
      : open[0];
    if (!task) return false;
    journal.event = event;
    tasks.decide(task.id, decision);
    journal.event = undefined;
    return true;
  }
}

/** To approve one amount is not to approve another. */
function isSameQuestion(one: Task, other: Task): boolean {
  return matterOf(one) === matterOf(other) && ['amount', 'total'].every((sum) => one.data[sum] === other.data[sum]);
}
