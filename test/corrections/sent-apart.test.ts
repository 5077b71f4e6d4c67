// A void and the right event in different batches, as when an import is voided and its file comes again.
import { readSettings } from '../../shared/settings.ts';
import { changeRules } from '../../store/rules.ts';
import { bill, executed, pay } from '../colombia-supply/events.ts';
import { examples } from '../support/histories.ts';
import { allAtRest, keepCrewsAtWork, liveCase, now } from '../support/live.ts';
import { event } from '../support/scenarios.ts';
import { startEngine } from '../support/servers.ts';

let engine;
beforeAll(async () => {
  engine = await startEngine();
  await keepCrewsAtWork(engine.database);
  await changeRules(
    engine.database,
    readSettings({ 'ar.interest.annual-rate': '0.365' }),
    'test',
    'A thousandth a day',
  );
});
afterAll(() => engine.stop());

const voiding = ({ id }) => now('plazos.event.voided', { eventId: id, reason: 'Archivo equivocado' });
const again = (one, data = {}) => ({ ...one, id: `${one.id}-2`, data: { ...one.data, ...data } });

async function inTurn(one, ...batches) {
  for (const batch of batches) {
    await one.accept(...[batch].flat());
    await allAtRest(engine.database);
  }
}

const standing = async (one) =>
  (await one.rows(`SELECT * FROM orders WHERE case_id = $1 AND status <> 'withdrawn' AND NOT is_moot ORDER BY pk`))
    .filter(({ kind }) => kind !== 'reminder')
    .map(({ kind, status, data }) => [kind, data.amount ?? data.total ?? status].join(' '));

test('a bill that comes again takes back the reconnection that its void had ordered', async () => {
  const account = liveCase(engine, 'co-account:apart-bill');
  const billed = bill('2025-03-03', 'B1', '120000', '2025-03-17', '2025-03-21');
  await inTurn(account, billed, now('co.order.executed', executed('01-01', 'suspension').data), voiding(billed));
  expect(await account.stage()).toBe('restoring');
  await inTurn(account, again(billed));
  expect([await account.stage(), await standing(account)]).toEqual(['suspended', ['suspension executed']]);
});

test('interest that a void credited is charged again with its payment', async () => {
  const account = liveCase(engine, 'ar-account:apart-interest');
  // Ten days late on 45,000 at a thousandth a day.
  const paid = event('06-20', 'ar.payment.received', { paymentId: 'P1', amount: '45000.00' });
  await inTurn(account, [
    event('06-01', 'ar.bill.issued', { billId: 'B1', amount: '45000.00', dueOn: '2026-06-10' }),
    paid,
  ]);
  await inTurn(account, now('ar.interest-bill.presented', { billId: 'I1', amount: '450.00' }), voiding(paid));
  expect(await standing(account)).toEqual(['charge 450.00', 'credit 450.00']);
  await inTurn(account, again(paid));
  expect(await standing(account)).toEqual(['charge 450.00', 'credit 450.00', 'charge 450.00']);
});

test('a final claim that read a payment hears of it again, and its charge is credited', async () => {
  const claim = liveCase(engine, 'co-claim:apart-claim:R1');
  const paid = pay('03-10', '120000');
  const about = (when, what, data = {}) => event(when, `co.claim.${what}`, { claimId: 'R1', ...data });
  await inTurn(claim, [
    bill('03-02', 'B1', '120000', '03-17', '03-21'),
    paid,
    about('03-12', 'filed', { billId: 'B1', disputedAmount: '100000' }),
    about('03-20', 'decided', { outcome: 'denied' }),
    about('03-25', 'notified'),
  ]);
  const money = async () => (await standing(claim)).filter((order) => /^(charge|credit)/.test(order));
  expect(await money()).toEqual([]);
  await inTurn(claim, voiding(paid));
  expect(await money()).toEqual(['charge 100000']);
  await inTurn(claim, again(paid));
  expect([await money(), await claim.openTasks()]).toEqual([['charge 100000', 'credit 100000'], []]);
});

describe('a recovery whose report was delivered before Plazos heard of it', () => {
  const history = examples.find(({ name }) => name === 'peru-meter-error.json').events;
  const found = history.find(({ type }) => type === 'pe.irregularity.detected');
  const delivered = history.find(({ type }) => type === 'pe.report.delivered');
  const recovery = (name) => liveCase(engine, `pe-recovery:apart-${name}:${found.data.caseId}`);
  const differences = async (one) => (await one.openTasks()).filter(({ kind }) => kind === 'rebuild-differs');

  test('is not raised without a letter and a task', async () => {
    const raised = recovery('raised');
    await inTurn(raised, history);
    const before = (await raised.sent()).length;
    await inTurn(raised, [voiding(found), again(found, { tariff: '6.80' })]);
    expect((await raised.sent()).slice(before)).toEqual([expect.stringMatching(/^notice-\d issued$/)]);
    expect(await differences(raised)).toMatchObject([{ data: { differences: [{ about: 'letter' }] } }]);
  });

  test('has it sent when that delivery is voided, and is then taken up with no difference', async () => {
    const resent = recovery('resent');
    await inTurn(resent, history, voiding(delivered));
    expect(await standing(resent)).toContainEqual(expect.stringMatching(/^notice \d/));
    await inTurn(resent, now(delivered.type, delivered.data));
    const sent = await resent.sent();
    await resent.rows(`UPDATE mailboxes SET release = 'earlier', relay_at = now() WHERE case_id = $1`);
    await resent.atRest();
    expect([await differences(resent), await resent.sent()]).toEqual([[], sent]);
  });
});
