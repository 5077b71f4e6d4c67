import { heardOn } from '../../support/scenarios.ts';
import { facts, run } from './setup.ts';

test('works done in time but heard of late clear the deadline and the cause', async () => {
  const w = facts('works', 'caseId');
  const t = await run('05-01', [
    w('03-02', 'required'),
    heardOn('04-06', w('04-01', 'closed', { outcome: 'completed' })),
  ]);
  expect([t.due('works'), t.tasks, t.steps('deadline.met').length]).toEqual([
    ['2026-04-01'],
    ['record-cause', 'remove-cause'],
    1,
  ]);
});
