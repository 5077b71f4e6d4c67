import { run, example, tasks } from './setup.ts';

describe('the seasonal review', () => {
  const changes = (t) => t.data('category.ordered').map(({ from, category }) => `${from} ${category}`);

  test('a summer house goes to T1RE, asks to leave, stays seasonal and pays the differences', async () => {
    const t = await run(example('seasonal'), '06-01');
    expect(changes(t)).toEqual(['2025-01-01 T1RE', '2025-04-01 T1R', '2026-04-01 T1RE']);
    // 12 × (9,000 − 4,000) + (900 + 5 × 200) × (240 − 200)
    expect(t.data('charge.ordered')).toMatchObject([{ amount: '136000.00' }]);
    expect(tasks(t)).not.toContain('unexpected-event');
  });

  test('a reclassification stands when use has changed', async () => {
    const steady = example('seasonal')
      .filter(({ data }) => data.task !== 'still-seasonal')
      .map((one) => (one.data.to === '2026-04-01' ? { ...one, data: { ...one.data, kwh: '220' } } : one));
    const t = await run(steady, '06-01');
    expect(t.data('reclassification.verified')).toMatchObject([{ seasonal: false }]);
    expect(changes(t)).toHaveLength(2);
  });

  test('a short first year is not judged, and a later one with a gap asks for its bills', async () => {
    const t = await run(
      example('seasonal').filter(({ type, data }) => type === 'ar.consumption.billed' && !/-06-01/.test(data.to)),
      '06-01',
    );
    expect(t.data('year.skipped')).toEqual([{ year: 2024 }]);
    expect(tasks(t)).toEqual(['missing-bills']);
    expect(changes(t)).toEqual([]);
  });
});
