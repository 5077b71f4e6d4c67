// What the fixtures need besides examples/: the events that end the cases which those leave open, and live cases.
import { addDays, localDate } from '../../dist/shared/time.js';

const [request, file] = [{ requestId: 'S-1' }, { caseId: 'E-1' }];

/** By process. They are sent in turn to each of its cases that is open when its example ends. */
export const endings = {
  'co-connection': [
    ['co.connection.requested', request],
    ['co.connection.answered', { ...request, outcome: 'refused' }],
  ],
  'co-meter': [
    ['co.replacement.notified', file],
    ['co.replacement.done', file],
  ],
  'co-works': [['co.works.closed', { ...file, outcome: 'completed' }]],
  'co-disturbance': [['co.disturbance.corrected', file]],
  'co-measurement': [['co.measurement.withdrawn', request]],
  'co-outage': [['co.outage.cancelled', { outageId: 'I-1' }]],
  'co-lease': [['co.lease.terminated', { leaseId: 'A-1' }]],
  'co-retailer-change': [['co.retailer-change.withdrawn', request]],
};

export function liveScenes(now) {
  const day = (days) => addDays(localDate('CO', now), days);
  const at = (ms) => new Date(now + ms).toISOString();
  const bill = (dueIn) => ({
    ...{ billId: 'B1', amount: '120000', customerClass: 'residential' },
    ...{ dueOn: day(dueIn), suspendFrom: day(dueIn + 4) },
  });
  const overdue = (subject) => ({ type: 'co.bill.issued', subject, time: `${day(-40)}T12:00:00Z`, data: bill(-20) });
  const outage = { outageId: 'I-1', startsAt: at(4000), endsAt: at(3_600_000), affectsIndustry: false };
  const paid = { paymentId: 'P1', amount: '150000' };
  return {
    /** Whenever this is recorded, it is working hours. */
    settings: {
      'co.calendar.opens-at': '00:00',
      'co.calendar.closes-at': '24:00',
      holidays: { CO: { remove: [day(0), day(1)] } },
    },
    /** The cases come to rest after each batch. */
    batches: [
      [
        overdue('stored-overdue'),
        overdue('stored-paid'),
        { type: 'co.bill.issued', subject: 'stored-waiting', time: at(0), data: bill(30) },
        { type: 'co.outage.planned', subject: 'stored-timer', time: at(0), data: outage },
        { type: 'co.outage.announced', subject: 'stored-timer', time: at(1), data: { outageId: 'I-1' } },
      ],
      ['stored-paid', 'stored-waiting'].map((subject) => ({ type: 'co.payment.received', subject, data: paid })),
      [{ type: 'co.bill.issued', subject: 'stored-waiting', data: { ...bill(60), billId: 'B2' } }],
    ],
    timerFiresAt: Date.parse(outage.startsAt),
  };
}
