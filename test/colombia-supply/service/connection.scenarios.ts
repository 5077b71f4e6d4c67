import { heardOn } from '../../support/scenarios.ts';
import { facts, run } from './setup.ts';

describe('a new connection', () => {
  const c = facts('connection', 'requestId');
  const small = [
    c('03-02', 'applied', { area: 'bogota', loadKw: '5', customerSuppliesMeter: true }),
    c('03-05', 'answered', { outcome: 'approved' }),
  ];

  test('a house needs no study, and is annulled when its meter never comes', async () => {
    const t = await run('04-01', small);
    expect(['feasibility', 'answer', 'approval-validity', 'meter-delivery'].map(t.due)).toEqual([
      [],
      ['2026-03-11'],
      ['2027-03-05'],
      ['2026-03-16'],
    ]);
    expect(t.when('notice.ordered', { notice: 'annulment' })).toEqual(['03-17 00:00']);
  });

  test('an answer that overtakes its application still counts', async () => {
    const t = await run('03-10', [heardOn('03-06', small[0]), small[1]]);
    expect([t.due('meter-delivery'), t.letters]).toEqual([['2026-03-16'], ['approval']]);
  });

  test('a meter that is never installed may be claimed for sixty days', async () => {
    const t = await run('05-01', [
      ...small,
      c('03-16', 'meter-delivered'),
      c('04-01', 'abandoned'),
      c('04-20', 'equipment-claimed'),
    ]);
    expect([t.due('equipment'), t.tasks]).toEqual([['2026-05-31'], ['answer', 'return-equipment']]);
  });

  test('level 4 is studied, extended within three months, refused and questioned', async () => {
    const t = await run('07-01', [
      c('03-02', 'applied', { area: 'bogota', loadKw: '2000', level: 4 }),
      c('03-10', 'feasibility-answered', { outcome: 'approved' }),
      c('03-16', 'requested'),
      c('03-18', 'extended', { until: '2026-06-17' }),
      c('03-20', 'extended', { until: '2026-06-16' }),
      c('04-20', 'answered', { outcome: 'refused' }),
      c('04-21', 'observed'),
      c('05-13', 'observations-answered'),
      c('05-14', 'observed'),
    ]);
    expect(['feasibility', 'feasibility-validity', 'answer', 'observations'].map(t.due)).toEqual([
      ['2026-03-11'],
      ['2026-09-10'],
      ['2026-04-16', '2026-06-16'],
      ['2026-05-13', '2026-06-05'],
    ]);
    expect(t.when('deadline.missed')).toEqual(['06-06 00:00']);
    expect(t.tasks).toEqual(expect.arrayContaining(['protection-study', 'unexpected-event']));
  });
});
