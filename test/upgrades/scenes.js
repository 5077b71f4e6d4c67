// The cases that a release leaves running in its fixture.
import { readExample } from '../../dist/operations/rehearsals/examples.js';
import { addDays, localDate } from '../../dist/shared/time.js';

/** The days on which each example is stopped. A stop gives a rehearsal, and live cases with the same events. */
export const stops = {
  'buenos-aires-arrears.json': ['2026-06-12'],
  'buenos-aires-billing-run.json': ['2026-05-04'],
  'buenos-aires-capacity.json': ['2026-02-10', '2026-04-16'],
  'buenos-aires-seasonal.json': ['2025-03-25', '2026-05-06'],
  'colombia-area.json': ['2024-02-10'],
  'colombia-claim.json': ['2026-04-15'],
  'colombia-cut.json': ['2026-08-11'],
  'colombia-deviation.json': ['2026-03-10'],
  'colombia-loss-plan.json': ['2012-03-20'],
  'colombia-service.json': ['2026-03-03', '2026-03-17'],
  'colombia-suspension.json': ['2026-08-21'],
  'colombia-unregistered-energy.json': ['2026-05-07'],
  'peru-average-billing.json': ['2026-07-13'],
  'peru-claim.json': ['2026-04-07', '2026-05-26'],
  'peru-meter-error.json': ['2026-08-20'],
  'peru-tampering.json': ['2026-08-25'],
};

/** The last day that is played of an example that goes on for years. */
export const lastDays = { 'colombia-area.json': '2024-04-10', 'colombia-loss-plan.json': '2012-12-01' };

/** Live cases of the day of the recording, whose terms are still running. */
export async function liveScenes(now) {
  const day = (days) => addDays(localDate('CO', now), days);
  const event = (subject, type, data, days) => ({
    subject,
    type,
    data,
    ...(days && { time: `${day(days)}T15:00:00Z` }),
  });
  const bill = (subject, dueIn, billId = 'B1') => {
    const dates = { dueOn: day(dueIn), suspendFrom: day(dueIn + 4) };
    const data = { billId, amount: '120000', customerClass: 'residential', ...dates };
    return event(subject, 'co.bill.issued', data, Math.min(dueIn - 20, -1));
  };
  const pay = (subject, amount) => event(subject, 'co.payment.received', { paymentId: 'P1', amount });
  const hold = (subject, type, days) => event(subject, `co.hold.${type}`, { holdId: 'H', reason: 'Ejemplo' }, days);
  const suspended = ['suspended', 'restoring', 'unheard'];
  const held = ['held-1', 'held-2'];
  const tampering = (await readExample('peru-tampering.json')).events;
  const relieved = (...events) =>
    ['relieved-1', 'relieved-2'].flatMap((subject) =>
      events.map(({ type, time, data }) => ({ subject, type, data, ...(time && { time }) })),
    );
  const [filed, decided, , contested] = tampering.filter(({ type }) => type.startsWith('pe.claim.'));
  const resume = { process: 'pe-recovery', key: 'REC-1', task: 'claim-pending', decision: 'resume', reason: 'Ejemplo' };
  const outage = { outageId: 'I-1', startsAt: `${day(9)}T13:00:00Z`, endsAt: `${day(9)}T18:00:00Z` };
  const guarantee = { amount: '384000', stratumKwh: '160', tariff: '800', contractInForce: true, upToDate: true };
  const change = { retailerId: 'EJEMPLO', minimumStayMet: true, cleared: true, paymentGuaranteed: true };
  const fee = 'co.fee.reconnection.residential';
  return {
    /** In turn. The cases come to rest after each. */
    acts: [
      {
        // Whenever this is recorded, it is working hours.
        settings: {
          'co.calendar.opens-at': '00:00',
          'co.calendar.closes-at': '24:00',
          holidays: { CO: { remove: [day(0), day(1)] } },
          [fee]: '45000',
        },
        events: [
          ...['ordered', ...suspended].map((subject) => bill(subject, -20)),
          bill('billed', 15),
          ...relieved(...tampering.slice(0, tampering.indexOf(filed))),
          ...held.flatMap((subject) => [bill(subject, -20), hold(subject, 'placed', -30), hold(subject, 'lifted', -5)]),
          event('recent', 'ar.bill.issued', { billId: 'B1', amount: '45000.00', dueOn: day(-30) }, -42),
          event('recent', 'pe.claim.filed', { claimId: 'C1', matter: 'excessive-consumption' }, -1),
          event('recent', 'co.outage.planned', { ...outage, affectsIndustry: false }),
          event('recent', 'co.works.required', { caseId: 'E-1' }),
          event('recent', 'co.disturbance.identified', { caseId: 'E-1', powerFactor: '0.8' }),
          event('recent', 'co.lease.reported', { leaseId: 'A-1', to: day(360), ...guarantee }),
          event('recent', 'co.retailer-change.requested', {
            requestId: 'S-1',
            from: `${day(90).slice(0, 8)}01`,
            ...change,
          }),
        ],
      },
      {
        events: [
          ...suspended.map((subject) => event(subject, 'co.order.executed', { kind: 'suspension' })),
          pay('billed', '50000'),
          ...relieved(filed, contested),
          // Heard of after the lifting that ended it. Format 1 took it for a hold that stands.
          ...held.map((subject) => hold(subject, 'placed', -10)),
        ],
      },
      {
        events: [
          pay('restoring', '200000'),
          // Heard of after the appeal against it. Format 1 did not count its relief.
          ...relieved({ ...decided, data: { ...decided.data, outcome: 'partly-granted', grantedAmount: '150.00' } }),
        ],
      },
      { events: relieved({ type: 'plazos.task.decided', data: resume }) },
      // One change that the cases have met, and one whose day is still to come.
      { settings: { [fee]: [day(0), day(30)].map((from, n) => ({ from, value: ['48000', '52000'][n] })) } },
    ],
    /** Accepted as the release stops, so that the next one is the first to read it. */
    unheard: [pay('unheard', '200000')],
  };
}
