import { facts, run } from './setup.ts';

test('clearance waits for an investigation and five business days more', async () => {
  const c = facts('clearance', 'requestId');
  const t = await run('04-01', [
    c('03-02', 'requested'),
    c('03-03', 'checked', { underInvestigation: true }),
    c('03-04', 'answered'),
    c('03-17', 'investigation-ended', { decisionNotified: true }),
    c('03-27', 'checked', {
      underInvestigation: false,
      overdueBills: [{ billId: 'B1', period: '2026-02', amount: '90000' }],
    }),
  ]);
  expect([t.due('answer'), t.when('task.opened', { kind: 'check' }), t.letters]).toEqual([
    ['2026-03-09', '2026-04-01'],
    ['03-02 09:00', '03-26 00:00'],
    ['withheld', 'owing'],
  ]);
});
