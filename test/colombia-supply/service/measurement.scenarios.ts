import { facts, run } from './setup.ts';

describe('a requested measurement', () => {
  const m = facts('measurement', 'requestId');
  const start = [
    m('03-02', 'requested'),
    m('03-10', 'scheduled', { on: '2026-04-20', amount: '350000' }),
    m('03-16', 'notified'),
  ];
  const report = (finding) => m('04-30', 'reported', { from: '2026-04-20', to: '2026-04-27', finding });

  test.each([
    ['sound supply is charged', report('within-limits'), ['350000']],
    ['deficient supply is free', report('supply-deficient'), []],
    ['withdrawal on the last day is free', m('04-09', 'withdrawn'), []],
  ])('%s', async (_, last, charges) => {
    const t = await run('05-05', [...start, last]);
    expect([t.due('scheduling'), t.due('withdrawal'), t.data('charge.ordered').map(({ amount }) => amount)]).toEqual([
      ['2026-04-16'],
      ['2026-04-09'],
      charges,
    ]);
    expect(t.tasks).not.toContain('late-withdrawal');
  });
});
