import { facts, run, decide } from './setup.ts';

describe('a faulty meter', () => {
  const m = facts('replacement', 'caseId');
  const faulty = (meterInstalledOn) =>
    m('03-02', 'needed', { ground: 'faulty', suppliedBy: 'company', meterInstalledOn });

  test("is the company's to replace on the last day of its warranty", async () => {
    expect((await run('03-10', [faulty('2023-03-02')])).data('meter-replacement.ordered')).toEqual([
      { paidBy: 'company' },
    ]);
  });

  test("is later replaced at the customer's cost only after a period and a decision", async () => {
    const t = await run('05-01', [
      faulty('2023-02-27'),
      m('03-06', 'notified'),
      m('03-09', 'provisional-installed'),
      decide('04-15', 'co-meter', 'replace', 'replace'),
      m('04-20', 'done'),
    ]);
    expect([
      t.due('replacement'),
      t.due('own-meter'),
      t.when('meter-replacement.ordered', { paidBy: 'customer' }),
    ]).toEqual([['2026-04-06'], ['2026-04-09'], ['04-15 09:00']]);
    expect(t.tasks).toEqual(['deliver', 'replace', 'bill-provisional', 'bill-meter']);
  });
});
