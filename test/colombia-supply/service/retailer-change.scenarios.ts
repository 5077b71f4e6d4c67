import { facts, run } from './setup.ts';

describe('a change of retailer', () => {
  const r = facts('retailer-change', 'requestId');
  const requested = (more) =>
    r('03-02', 'requested', {
      from: '2026-03-15',
      retailerId: 'X',
      minimumStayMet: true,
      cleared: true,
      paymentGuaranteed: true,
      ...more,
    });

  test("takes a billing period's notice", async () => {
    const t = await run('06-01', [requested({ billingMonths: 2 }), r('04-20', 'registered'), r('04-28', 'visited')]);
    expect(t.when('task.opened', { kind: 'final-bill' })).toEqual(['05-02 00:00']);
  });

  test.each([
    [{ cleared: false }, ['not-cleared']],
    [{ minimumStayMet: false, paymentGuaranteed: false }, ['minimum-stay', 'no-guarantee']],
  ])('is refused with %j, and no visit is ordered', async (unmet, reasons) => {
    const t = await run('06-01', [requested(unmet)]);
    expect(t.data('notice.ordered')).toEqual([{ notice: 'change-refused', reasons }]);
    expect(t.steps('joint-visit.ordered')).toEqual([]);
    expect(await t.cases()).toEqual([{ stage: 'refused', status: 'closed' }]);
  });
});
