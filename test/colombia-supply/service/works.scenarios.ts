import { heardOn, voided } from '../../support/scenarios.ts';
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

test('works that a correction brings to light have their thirty days from then', async () => {
  const w = facts('works', 'caseId');
  const wrong = w('03-02', 'required');
  const taken = voided('03-03', wrong);
  const t = await run('05-01', [wrong, taken, voided('04-20', taken)]);
  expect([t.due('works'), t.tasks]).toEqual([['2026-05-20'], []]);
  expect(t.when('notice.ordered', { until: '2026-05-20' })).toEqual(['04-20 09:00']);
});

test.each([
  ['an earlier day does not end their term in the past', '03-02', '2026-05-20'],
  ['a later day counts from that day', '04-15', '2026-05-15'],
])('moving the requirement of works to %s', async (_, day, dueOn) => {
  const w = facts('works', 'caseId');
  const wrong = w('04-10', 'required');
  const t = await run('05-01', [wrong, voided('04-20', wrong), heardOn('04-20', w(day, 'required'))]);
  expect([t.due('works'), t.tasks]).toEqual([[dueOn], []]);
});
