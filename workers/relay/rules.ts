// After a change of rules, calls on the open cases a few at a time, so that each counts its deadlines again.
import { setTimeout } from 'node:timers/promises';
import type { Database } from '../../store/database.ts';
import { callOnBehind, isAnyAtWork, type CaseGroup } from '../../store/rule-calls.ts';
import { repeat, type Running } from '../loop.ts';

const IDLE_MS = 250;
const BUSY_MS = 50;
/** There is no hurry: a case that wakes for any other reason reads the new values first. */
const SHARE_OF_WINDOW = 1 / 12;
const IN_CYCLES_AT_A_TIME = 200;

/** Those that may have a harmful order to withdraw go first. */
const WITH_WORKFLOWS: CaseGroup[] = [
  { inCycle: false, urgent: true },
  { inCycle: false, urgent: false },
];
const IN_CYCLES: CaseGroup[] = [{ inCycle: true, urgent: false }];

export function startRuleLanes(database: Database, window: number): Running[] {
  return [
    startLane(database, WITH_WORKFLOWS, Math.ceil(window * SHARE_OF_WINDOW)),
    startLane(database, IN_CYCLES, IN_CYCLES_AT_A_TIME),
  ];
}

function startLane(database: Database, groups: CaseGroup[], most: number): Running {
  let called: string[] = [];
  return repeat('relay of rule changes', IDLE_MS, async () => {
    if (called.length) {
      await setTimeout(BUSY_MS);
      if (await isAnyAtWork(database, called)) return true;
    }
    called = [];
    for (const group of groups) if (!called.length) called = await callOnBehind(database, group, most);
    return called.length > 0;
  });
}
