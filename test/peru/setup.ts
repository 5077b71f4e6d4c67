// What the scenarios of claims, refunds and billing by average share. Importing it starts an engine for the test file.
import { shiftMonth } from '../../shared/time.ts';
import { rehearsed } from '../support/scenarios.ts';
import { startEngine } from '../support/servers.ts';

export let engine;
beforeAll(async () => (engine = await startEngine()));
afterAll(() => engine.stop());

// Business days are counted by hand. Holidays in 2026: 2 and 3 April, 1 May, 29 June, 23, 28 and 29 July, 6 August.
export const run = (events, until = '12-01') => rehearsed(engine.database, until, events);
export const terms = (t) => t.data('deadline.set').map(({ name, dueOn }) => `${name} ${dueOn.replace('2026-', '')}`);
export const tasks = (t) => t.data('task.opened').map(({ kind }) => kind);
export const months = (first, ...kwh) => kwh.map((one, at) => ({ month: shiftMonth(first, at), kwh: String(one) }));
