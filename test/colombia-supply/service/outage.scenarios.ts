import { instant } from '../../support/scenarios.ts';
import { facts, run } from './setup.ts';

test('an outage announced 48 hours ahead is late only for industry', async () => {
  const o = facts('outage', 'outageId');
  const t = await run('03-20', [
    o('03-02', 'planned', { startsAt: instant('03-12'), endsAt: instant('03-12 14:00'), affectsIndustry: true }),
    o('03-10', 'announced'),
    o('03-10', 'industry-notified'),
  ]);
  expect([t.when('deadline.missed'), t.when('deadline.met'), t.tasks]).toEqual([
    ['03-09 09:00'],
    ['03-10 09:00'],
    ['reschedule'],
  ]);
});

test('a cancelled outage owes no more notice, and need not be rescheduled', async () => {
  const o = facts('outage', 'outageId');
  const t = await run('03-20', [
    o('03-02', 'planned', { startsAt: instant('03-12'), endsAt: instant('03-12 14:00'), affectsIndustry: true }),
    o('03-09 15:00', 'cancelled'),
  ]);
  // The 72 hours had run out that morning; the 48 would have on the 10th.
  expect(t.data('deadline.missed').map(({ name }) => name)).toEqual(['industry-notice']);
  expect(await t.cases()).toEqual([{ stage: 'cancelled', status: 'closed' }]);
});
