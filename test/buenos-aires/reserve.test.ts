import { on, run, decider, tasks } from './setup.ts';

test('a reserve supply lasts at least twelve months, and staff renew or end it', async () => {
  const terms = (when, months) =>
    on(when, 'ar.reserve.agreed', { requestId: 'R', kw: '50', startsOn: '2026-03-01', months });
  const t = await run(
    [
      on('02-01', 'ar.reserve.requested', { requestId: 'R', ground: 'auxiliary-feed' }),
      terms('02-10', 11),
      terms('02-12', 12),
      decider('ar-reserve', 'R')('2027-03-05', 'renew-reserve', 'no-agreement'),
    ],
    '2027-04-01',
  );
  expect(t.data('reserve-terms.ordered')).toMatchObject([{ lastDay: '2027-02-28' }]);
  expect(tasks(t)).toEqual(['agree-reserve', 'unexpected-event', 'renew-reserve']);
  expect(t.when('reserve.ended')).toEqual(['2027-03-05 09:00']);
});
