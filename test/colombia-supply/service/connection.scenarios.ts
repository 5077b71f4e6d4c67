import { heardOn, voided } from '../../support/scenarios.ts';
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

  test('an approval that was recorded as a refusal has its terms from the correction', async () => {
    const wrong = c('03-05', 'answered', { outcome: 'refused' });
    const t = await run('04-21', [small[0], wrong, voided('04-20', wrong), heardOn('04-20', small[1])]);
    expect(['approval-validity', 'meter-delivery'].map(t.due)).toEqual([['2027-04-20'], ['2026-04-29']]);
    expect(t.letters).not.toContain('annulment');
  });

  test('so has a feasibility answer', async () => {
    const answered = (outcome) => c('03-10', 'feasibility-answered', { outcome });
    const wrong = answered('refused');
    const applied = c('03-02', 'applied', { area: 'bogota', loadKw: '2000', level: 4 });
    const t = await run('04-21', [applied, wrong, voided('04-20', wrong), heardOn('04-20', answered('approved'))]);
    expect(t.due('feasibility-validity')).toEqual(['2026-10-20']);
  });

  test('equipment that a correction shows to be left with the company may be claimed for sixty days from then', async () => {
    const wrong = c('04-01', 'commissioned', { retieCertified: true });
    const right = heardOn('07-01', c('04-01', 'abandoned'));
    const t = await run('07-02', [...small, c('03-16', 'meter-delivered'), wrong, voided('07-01', wrong), right]);
    expect(t.due('equipment')).toEqual(['2026-08-30']);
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
