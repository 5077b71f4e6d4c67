import type { Data, Task } from '../../shared/cases.ts';
import { slot, type Journal } from './journal.ts';
import { reject } from './reject.ts';

export interface Question<Choice extends string> {
  /** Tells apart tasks of one kind. */
  key?: string;
  clause: string;
  data?: Data;
  choices: readonly Choice[];
}

export type KeptTask = Task & { key?: string; forget?: boolean };
export type TaskMemory = Record<string, KeptTask>;

/** What a case needs from staff. */
export class Tasks<Kind extends string = string> {
  private readonly journal: Journal;
  private readonly kept: TaskMemory;

  constructor(journal: Journal, kept: TaskMemory) {
    this.journal = journal;
    this.kept = kept;
  }

  /** The open ones, and those whose decision is still remembered. */
  get all(): KeptTask[] {
    return Object.values(this.kept);
  }

  get open(): KeptTask[] {
    return this.all.filter(({ status }) => status === 'open');
  }

  get(kind: Kind, key?: string): KeptTask | undefined {
    return this.kept[slot(kind, key)];
  }

  /** Opens the task the first time, and returns the decision once there is one. It is remembered until dropped. */
  ask<Choice extends string>(kind: Kind, { key, clause, data = {}, choices }: Question<Choice>): Choice | undefined {
    const known = this.get(kind, key);
    if (known) return known.decision as Choice | undefined;
    const id = this.journal.newId(kind);
    const task: KeptTask = {
      id,
      kind,
      key,
      clause,
      data,
      choices: [...choices],
      openedAt: this.journal.now,
      status: 'open',
    };
    this.kept[slot(kind, key)] = task;
    this.journal.tasks.add(task);
    this.journal.step('task.opened', clause, { kind, ...data });
    return undefined;
  }

  /** Tells staff of something on which the case does not wait. */
  raise(kind: Kind, question: Omit<Question<string>, 'choices'>): void {
    this.ask(kind, { ...question, choices: ['done'] });
    const task = this.get(kind, question.key);
    if (task) task.forget = true;
  }

  /** The question no longer stands. An open task lapses, and a decision is forgotten. */
  drop(kind: Kind, key?: string): void {
    const task = this.get(kind, key);
    if (task?.status === 'open') this.close(task, 'lapsed');
    delete this.kept[slot(kind, key)];
  }

  /** `reference` is a task's id or its kind. */
  decide(reference: string, decision: string): KeptTask {
    const task = this.open.find(({ id, kind }) => id === reference || kind === reference);
    if (!task) reject(`No hay una tarea abierta ${reference}`, `There is no open task ${reference}`);
    if (!task.choices.includes(decision)) {
      reject(`La tarea ${task.id} no admite la decisión ${decision}`, `Task ${task.id} has no choice ${decision}`);
    }
    task.decision = decision;
    this.close(task, 'decided');
    this.journal.fact('task.decided', task.clause, { kind: task.kind, decision });
    if (task.forget) this.drop(task.kind as Kind, task.key);
    return task;
  }

  private close(task: KeptTask, status: 'decided' | 'lapsed'): void {
    task.status = status;
    task.closedAt = this.journal.now;
    this.journal.tasks.add(task);
  }
}
