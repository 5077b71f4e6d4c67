// Directiva 269-2014-OS/CD, article by article. The claim is filed on Monday 2 March, so 30 business days end on 15 April.
import { penFor } from '../../../shared/letters.ts';
import { claimLetters } from '../../../shared/peru/claim/letters.ts';
import { claimWords } from '../../../shared/peru/claim/words.ts';
import { phrase, say } from '../../../shared/words.ts';
import { event, heardOn, voided } from '../../support/scenarios.ts';
import { months, run as rehearse, tasks, terms } from '../setup.ts';

const on = (when, fact, data = {}) => event(when, `pe.claim.${fact}`, { claimId: 'C1', ...data });
const filed = (data = {}, when = '03-02') =>
  on(when, 'filed', { matter: 'undue-charge', disputedAmount: '300', ...data });
const denied = (data?) => [filed(data), on('03-10', 'decided', { outcome: 'denied' }), on('03-12', 'notified')];
const pen = { ...penFor('PE'), word: (code) => say(claimWords, 'codes', code, 'es') };

/** Also writes every letter that is ordered. */
async function run(events, until?) {
  const t = await rehearse(events, until);
  const ofClaim = t.data('notice.ordered').filter(({ notice }) => notice !== 'refund');
  const letters = Object.fromEntries(
    ofClaim.map((data) => [data.notice, JSON.stringify(claimLetters[`notice:${data.notice}`](data, pen))]),
  );
  expect(Object.values(letters).join()).not.toMatch(/undefined|NaN|Invalid/);
  expect(ofClaim.filter(({ notice }) => !phrase(claimWords, 'codes', notice))).toEqual([]);
  return { ...t, letters, settlement: t.data('claim-settlement.ordered') };
}

describe('receipt', () => {
  test('13.3: a matter of general scope is referred in three days, and holds nothing', async () => {
    const t = await run([filed({ matter: 'poor-quality', general: true }), on('03-05', 'referred')]);
    expect([terms(t), Object.keys(t.letters)]).toEqual([['claim-referral 03-05'], ['referral-cover']]);
    expect([t.steps('deadline.met').length, t.steps('collection-hold.ordered')]).toEqual([1, []]);
  });

  test.each([
    ['03-02', '2023-03-02', 0],
    ['03-02', '2023-03-01', 1],
    ['2015-05-20', '2006-01-10', 0],
  ])('14.2: filed on %s for a payment of %s', async (when, paidOn, late) => {
    const t = await run([filed({ paidOn }, when)], `${when} 18:00`);
    expect(t.steps('task.opened', { kind: 'review-time-limit' })).toHaveLength(late);
  });

  test.each([
    ['03-02', 'book', ['claim-registration 03-04']],
    ['2015-05-20', 'email', ['claim-registration 2015-05-21']],
    ['03-02', 'phone', []],
  ])('15.3: the number of one filed on %s by %s', async (when, channel, owed) => {
    const t = await run([filed({ channel }, when), on(`${when} 12:00`, 'registered')], `${when} 18:00`);
    expect(terms(t).slice(1)).toEqual(owed);
    expect(t.letters['claim-receipt']).toContain('C1');
  });

  test('a meter of 1975 is past its useful life', async () => {
    const old = { matter: 'excessive-consumption', meterKind: 'electromechanical', meterInstalledOn: '1975-06-01' };
    expect((await run([filed(old)], '03-03')).steps('meter.worn-out')).toHaveLength(1);
  });
});

describe('17.2, 22.4: an omission', () => {
  const lacking = filed({ lacks: ['signature'] });

  test('starts the term to decide when it is mended', async () => {
    const t = await run([lacking, on('03-04', 'mending-requested'), on('03-06', 'mended')], '04-18');
    expect(terms(t)).toEqual([
      'claim-decision 04-15',
      'mending-request 03-04',
      'mending 03-06',
      'claim-decision 04-21',
    ]);
    expect([tasks(t).includes('apply-silence'), t.letters['claim-mending']]).toEqual([
      false,
      expect.stringContaining('Firma'),
    ]);
  });

  test('stops no clock if the company points it out late', async () => {
    const t = await run([filed(), on('03-05', 'mending-requested'), on('03-09', 'mended')]);
    expect(t.when('claim.granted-by-silence')).toEqual(['04-16 00:00']);
  });

  test('that is never mended makes the claim inadmissible, with no silence', async () => {
    const decided = [on('05-04', 'decided', { outcome: 'inadmissible' }), on('05-05', 'notified')];
    const t = await run([lacking, on('03-04', 'mending-requested'), ...decided]);
    expect(t.when('task.opened', { kind: 'declare-inadmissible' })).toEqual(['03-07 00:00']);
    expect(t.settlement).toMatchObject([{ outcome: 'inadmissible', by: 'company', collect: '300.00' }]);
  });

  test('of a reconsideration, with days for distance', async () => {
    const contest = on('03-16', 'contested', { remedy: 'reconsideration', lacks: ['decision-number'] });
    const t = await run(
      [...denied({ distanceDays: 2 }), contest, on('03-17', 'mending-requested'), on('03-23', 'mended')],
      '03-25',
    );
    expect(terms(t).slice(2)).toEqual([
      'claim-contest 04-08',
      'reconsideration-decision 03-30',
      'mending-request 03-18',
      'mending 03-23',
      'reconsideration-decision 04-08',
    ]);
  });
});

describe('18, 24: an agreement', () => {
  const terms18 = { grantedAmount: '120', measure: 'rebill', complyBy: '2026-03-20' };

  test('on all ends the claim, and its term binds the company', async () => {
    const meeting = on('03-04', 'meeting-called', { meeting: 'direct-talks', meetsOn: '2026-03-09' });
    const t = await run([filed(), meeting, on('03-09', 'agreed', terms18), on('03-09 10:00', 'agreed', terms18)]);
    expect(t.settlement).toMatchObject([{ outcome: 'agreed', cancel: '120.00', collect: '180.00' }]);
    expect(t.when('deadline.missed', { name: 'corrective-measure' })).toEqual(['03-21 00:00']);
    expect(Object.keys(t.letters)).toEqual(['claim-meeting', 'claim-agreement']);
  });

  test('in part stands when the rest is denied, and bounds what can still be granted', async () => {
    const tooMuch = on('03-09 12:00', 'decided', { outcome: 'partly-granted', grantedAmount: '181' });
    const t = await run([...denied(), on('03-09', 'agreed', { ...terms18, partial: true }), tooMuch]);
    expect(t.settlement).toMatchObject([{ outcome: 'partly-granted', cancel: '120.00', collect: '180.00' }]);
    expect(tasks(t)).toContain('unexpected-event');
  });

  test('by conciliation ends an appeal', async () => {
    const appealed = [...denied(), on('03-16', 'contested', { remedy: 'appeal' }), on('03-17', 'appeal-forwarded')];
    const t = await run([...appealed, on('03-19', 'agreed', { ...terms18, meeting: 'conciliation' })]);
    expect(t.when('claim-settlement.ordered', { by: 'agreement' })).toEqual(['03-19 09:00']);
    expect(t.letters['appeal-cover']).toContain('expediente impreso');
  });
});

describe('19: proofs', () => {
  const excess = (data = {}) => filed({ matter: 'excessive-consumption', billMonth: '2026-02', ...data });
  const offered = [
    on('03-03', 'inspected'),
    on('03-04', 'billing-reviewed', { errorFound: false }),
    on('03-05', 'test-offered'),
  ];
  const year = (claimed) => months('2025-02', ...Array(12).fill(100), claimed);

  test.each([
    [140, []],
    [141, ['03-12 00:00']],
  ])('%d kWh against an average of 100, with no test asked for', async (kwh, asked) => {
    const t = await run([excess({ history: year(kwh) }), ...offered], '03-20');
    expect(t.when('task.opened', { kind: 'test-meter-unasked' })).toEqual(asked);
    expect(t.letters['claim-test-offer']).toContain('4 días hábiles');
  });

  test('the average leaves out the high season, and waits for loaded consumption', async () => {
    const billed = months('2025-10', 100, 100, 900, 900, 150).map((row) =>
      event('03-13', 'pe.consumption.billed', row),
    );
    const t = await run([excess({ highSeasonMonths: [12, 1] }), ...offered, ...billed], '03-20');
    expect(t.when('task.opened', { kind: 'own-test-data' })).toEqual(['03-12 00:00']);
    expect(t.data('own-test.required')).toMatchObject([{ claimedKwh: '150', averageKwh: '100' }]);
  });

  test.each([
    [[on('03-13', 'meter-tested', { result: 'sound', testedBy: 'company' })], [['insulation-test']]],
    [[on('03-13', 'tests-opposed')], []],
  ])('a denial that lacks one is pointed out', async (facts, missing) => {
    const t = await run(
      [excess({ history: year(200) }), ...offered, ...facts, on('03-16', 'decided', { outcome: 'denied' })],
      '03-17',
    );
    expect(t.data('task.opened', { kind: 'proofs-missing' }).map((task) => task.missing)).toEqual(missing);
  });

  test('an offer before the review of the billing is out of order', async () => {
    const t = await run(
      [excess(), on('03-03', 'test-offered'), on('03-04', 'billing-reviewed', { errorFound: false })],
      '03-05',
    );
    expect(t.data('proof.out-of-order')).toEqual([{ proof: 'test-offer' }]);
  });

  test.each([
    ['BT5B', ['claim-decision 04-15', 'claim-decision 03-16']],
    ['MT3', ['claim-decision 04-15']],
  ])('20.1 b: a billing error found in %s', async (tariffOption, owed) => {
    expect(
      terms(await run([excess({ tariffOption }), on('03-04', 'billing-reviewed', { errorFound: true })], '03-05')),
    ).toEqual(owed);
  });
});

describe('the decision', () => {
  const granted = [on('03-10', 'decided', { outcome: 'granted' }), on('03-12', 'notified')];

  test('20.3, 39: names its measure, which is carried out and reported after the claim is final', async () => {
    const t = await run([
      filed(),
      ...granted,
      on('03-13', 'measure-set', { measure: 'remove-charge', complyBy: '2026-04-20' }),
      on('04-15', 'complied'),
      on('04-16', 'compliance-reported'),
    ]);
    expect(tasks(t)).toEqual(['state-measure', 'report-compliance']);
    expect(t.when('deadline.met', { name: 'corrective-measure' })).toEqual(['04-15 09:00']);
    expect(t.letters['compliance-report']).toContain('Retirar el cobro');
  });

  test('20.2: says why it is improper, and how to contest it', async () => {
    const t = await run([filed(), on('03-10', 'decided', { outcome: 'improper', ground: 'no-standing' })], '03-11');
    expect(t.letters['claim-ruling']).toMatch(/improcedente su reclamo, porque falta interés.*15 días hábiles/);
    await expect(run([filed(), on('03-10', 'decided', { outcome: 'denied', measure: 'rebill' })])).rejects.toThrow(
      'measure',
    );
  });

  test('opens the refund of a bill that was paid once it is notified, and billing cancels nothing', async () => {
    const rates = event('02-20', 'pe.rates.published', { tamn: '0', tipmn: '0' }, 'SBS');
    const t = await run([rates, filed({ billMonth: '2026-01', paidOn: '2026-02-20' }), ...granted], '04-08');
    expect(t.settlement).toEqual([expect.objectContaining({ refundId: 'C1' })]);
    expect(t.settlement[0]).not.toHaveProperty('cancel');
    expect(t.when('notice.ordered', { notice: 'refund', claimId: 'C1', total: '300.00' })).toEqual(['03-12 09:00']);
  });

  test('opens it too if the payment is heard of after the claim is final', async () => {
    const paid = event('02-20', 'pe.consumption.billed', { month: '2026-01', kwh: '600', paidOn: '2026-02-20' });
    const t = await run([filed({ billMonth: '2026-01' }), ...granted, heardOn('04-10', paid)], '04-11');
    expect(t.data('refund.detected')).toMatchObject([{ claimId: 'C1' }]);
  });

  test('refunds no bill twice unasked: won by two claims, or already given back by hand', async () => {
    const paid = { billMonth: '2026-01', paidOn: '2026-02-20' };
    const second = [filed(paid), granted[0], on('03-13', 'notified')].map((one) => ({
      ...one,
      id: `${one.id}b`,
      data: { ...one.data, claimId: 'C2' },
    }));
    const twice = await run([filed(paid), ...granted, ...second], '03-14');
    expect(twice.data('task.opened', { kind: 'refund-repeated' })).toMatchObject([
      { claimId: 'C2', otherRefundId: 'C1' },
    ]);
    const agreed = on('03-04', 'agreed', {
      partial: true,
      grantedAmount: '50',
      measure: 'refund',
      complyBy: '2026-03-09',
    });
    expect(tasks(await run([...denied(paid), agreed, on('03-06', 'complied')]))).toContain('refund-made');
  });

  test('takes its refund with it when it is voided', async () => {
    const t = await run([filed({ paidOn: '2026-02-20' }), ...granted, voided('04-08', granted[0])], '04-09');
    expect([t.superseded.steps('refund.detected').length, t.steps('refund.detected')]).toEqual([1, []]);
  });

  test('26: days of suspension do not count', async () => {
    const t = await run([filed(), on('03-10', 'term-suspended', { until: '2026-03-20' }), on('03-13', 'term-resumed')]);
    expect(terms(t)).toEqual(['claim-decision 04-15', 'claim-decision 04-27', 'claim-decision 04-20']);
    expect(t.when('claim.granted-by-silence')).toEqual(['04-21 00:00']);
  });

  test('22.6: a contest after the fifteen days is improper, and one heard of late is not', async () => {
    const late = await run([...denied(), on('04-07', 'contested', { remedy: 'appeal' })]);
    expect([tasks(late), late.settlement.length]).toEqual([['refuse-late-contest'], 1]);
    const withdrawn = await run([
      ...denied(),
      on('03-13', 'withdrawn'),
      on('03-16', 'contested', { remedy: 'appeal' }),
    ]);
    expect(tasks(withdrawn)).toEqual(['unexpected-event']);
    const timely = await run([...denied(), heardOn('04-08', on('04-06', 'contested', { remedy: 'appeal' }))]);
    expect([timely.steps('contest.late'), timely.when('claim-settlement.withdrawn')]).toEqual([[], ['04-08 09:00']]);
  });

  test("25.3, 21.1 b: once annulled it grants nothing, and the JARU's term runs", async () => {
    const annulled = [
      filed(),
      on('03-10', 'decided', { outcome: 'partly-granted', grantedAmount: '50' }),
      on('03-12', 'notified'),
      on('03-16', 'contested', { remedy: 'appeal' }),
      on('03-17', 'appeal-forwarded'),
      on('05-04', 'annulled', { businessDays: 15 }),
    ];
    expect((await run(annulled)).when('claim.granted-by-silence')).toEqual(['05-26 00:00']);
    const again = await run([...annulled, on('05-25', 'decided', { outcome: 'denied' }), on('05-26', 'notified')]);
    expect(again.settlement).toMatchObject([{ outcome: 'denied', cancel: '0.00' }]);
  });
});

describe('29 to 33: an interim measure', () => {
  const carriedOut = [
    on('03-02', 'interim-granted', { measure: 'reconnect', complyBy: '2026-03-03' }),
    on('03-03', 'complied'),
  ];

  test('lapses ten business days after it is carried out, with no claim', async () => {
    const t = await run([...carriedOut, filed({}, '03-25')], '03-26');
    expect(terms(t).slice(0, 3)).toEqual(['corrective-measure 03-03', 'interim-contest 03-05', 'interim-filing 03-17']);
    expect(t.when('interim.ended', { because: 'not-filed' })).toEqual(['03-18 00:00']);
    expect(t.steps('collection-hold.ordered')).toHaveLength(1);
  });

  test('ends with its claim', async () => {
    const t = await run([...carriedOut, filed({}, '03-17'), on('03-24', 'withdrawn')]);
    expect(t.when('interim.ended', { because: 'claim-over' })).toEqual(['03-24 09:00']);
  });
});

test('34 to 38: each queja has five days for its reply, and one for silence can end the claim', async () => {
  const t = await run([
    ...denied(),
    on('03-13', 'complaint-received', { complaintId: 'Q1', ground: 'silence' }),
    on('03-16', 'complaint-received', { complaintId: 'Q2', ground: 'claimed-collected' }),
    on('03-17', 'complaint-answered', { complaintId: 'Q1' }),
    on('03-18', 'complaint-answered', { complaintId: 'Q9' }),
    on('03-30', 'complaint-decided', { complaintId: 'Q1', outcome: 'granted' }),
  ]);
  expect(terms(t).slice(3)).toEqual(['complaint-reply 03-20', 'complaint-reply 03-23']);
  expect(tasks(t)).toEqual(['unexpected-event', 'deadline-near', 'deadline-passed']);
  expect(t.settlement).toMatchObject([{ by: 'silence', cancel: '300.00' }]);
});
