import { readEvents } from '../../../shared/events.ts';
import { acceptEvents } from '../../../store/intake.ts';
import { event, heardOn, instant, voided } from '../../support/scenarios.ts';
import { eventually } from '../../support/waiting.ts';
import { executed, pay, suspended } from '../events.ts';
import { facts, decide, run, engine } from './setup.ts';

describe('a disturbance', () => {
  const d = facts('disturbance', 'caseId');
  const found = d('03-02', 'identified', { powerFactor: '0.8' });
  const decided = decide('03-19', 'co-disturbance', 'disconnect', 'load');
  const hold = (when) => event(when, 'co.hold.placed', { holdId: 'H', reason: 'tutela' });

  test('that a correction brings to light has its eight business days to agree from then', async () => {
    const wrong = d('03-02', 'identified', { powerFactor: '0.98' });
    const t = await run('04-21', [wrong, voided('04-20', wrong), heardOn('04-20', found)]);
    expect([t.due('agreement'), t.letters, t.tasks]).toEqual([['2026-04-30'], ['disturbance'], []]);
  });

  test('that outlasts the agreed term is disconnected, reported and restored', async () => {
    const t = await run('04-01', [
      found,
      d('03-10', 'agreed', { correctBy: '2026-03-17' }),
      decided,
      d('03-20', 'disconnected'),
      d('03-26', 'corrected'),
    ]);
    expect(['agreement', 'report', 'reconnection'].map(t.due)).toEqual([
      ['2026-03-12'],
      ['2026-03-25'],
      [instant('03-27')],
    ]);
    expect([t.when('disconnection.ordered'), t.when('reconnection.ordered')]).toEqual([
      ['03-19 09:00'],
      ['03-26 09:00'],
    ]);
  });

  test.each([
    ['no decision', [found]],
    ['a hold', [found, hold('03-18'), decided]],
    ['protection', [found, event('03-01', 'co.protection.granted', { ground: 'hospital' }), decided]],
    ['a measurement on the limit', [d('03-02', 'identified', { powerFactor: '0.9' }), decided]],
  ])('is not disconnected with %s', async (_, events) => {
    expect((await run('04-01', events)).steps('disconnection.ordered')).toEqual([]);
  });

  test('loses its order to a report with other figures, and a person decides again', async () => {
    const t = await run('04-01', [found, decided, d('03-19 10:30', 'identified', { powerFactor: '0.95' })]);
    expect(t.when('disconnection.withdrawn', { because: 'doubt' })).toEqual(['03-19 10:30']);
    expect(t.when('task.opened', { kind: 'disconnect' }).slice(1)).toEqual(['03-19 10:30']);
  });

  test('loses its order to a later hold', async () => {
    expect(
      (await run('04-01', [found, decided, hold('03-19 10:30')])).when('disconnection.withdrawn', {
        because: 'barred',
      }),
    ).toEqual(['03-19 10:30']);
  });

  test('is restored at once if the crew acts after the correction', async () => {
    const t = await run('04-01', [found, decided, d('03-19 10:30', 'corrected'), d('03-19 12:00', 'disconnected')]);
    expect([t.when('disconnection.withdrawn'), t.when('reconnection.ordered')]).toEqual([
      ['03-19 10:30'],
      ['03-19 12:00'],
    ]);
  });

  describe('on an account that is suspended on 25 March', () => {
    const off = [...suspended(), found, decided, d('03-20', 'disconnected')];
    const reconnections = (t) =>
      t.timeline
        .filter(({ process, step }) => process === 'co-disturbance' && step.startsWith('reconnection.'))
        .map(({ step, at }) => `${step.slice(13)} ${at.slice(5, 16)}`);

    test('is not reconnected on its correction, but once the account has its supply back', async () => {
      expect(reconnections(await run('04-20', [...off, d('03-26', 'corrected')]))).toEqual([]);
      const paid = [pay('04-06', '200000'), executed('04-06 15:00', 'reconnection')];
      const t = await run('04-20', [...off, d('03-26', 'corrected'), ...paid]);
      expect(reconnections(t)).toEqual(['ordered 04-06T15:00']);
      expect(t.due('reconnection')).toEqual([instant('04-07'), instant('04-07 15:00')]);
    });

    test('loses a reconnection that was not yet carried out, until staff say that it is owed', async () => {
      const owed = decide('03-27', 'co-disturbance', 'account-off', 'reconnect');
      const t = await run('04-20', [...off, d('03-25 08:00', 'corrected'), owed, d('03-27 15:00', 'reconnected')]);
      expect(reconnections(t)).toEqual(['ordered 03-25T08:00', 'withdrawn 03-25T09:00', 'ordered 03-27T09:00']);
      expect(t.due('reconnection')).toEqual([instant('03-26 08:00'), instant('03-28')]);
      expect(t.steps('deadline.met', { name: 'reconnection' })).toHaveLength(1);
    });

    test("hears, when live, of the account's restoration", async () => {
      const send = (...events) => {
        const live = events.map((one) => ({ ...one, subject: 'noisy-and-off', specversion: '1.0', source: 'test' }));
        return acceptEvents(engine.database, readEvents(live, Infinity), 'test');
      };
      const statuses = async (table, kind) => {
        const sql = `SELECT status FROM ${table} WHERE case_id = 'co-disturbance:noisy-and-off:K' AND kind = $1`;
        return (await engine.database.query(sql, [kind])).rows.map(({ status }) => status);
      };
      await send(
        d('2025-03-03', 'identified', { powerFactor: '0.8' }),
        d('2025-03-20', 'disconnected'),
        d('2025-03-24', 'corrected'),
        executed('2025-03-25', 'suspension'),
      );
      await eventually(async () => expect(await statuses('tasks', 'account-off')).toEqual(['open']));
      expect(await statuses('orders', 'reconnection')).not.toContain('open');

      await send(executed('2025-04-01', 'reconnection'));
      await eventually(async () => expect(await statuses('orders', 'reconnection')).toContain('open'));
      expect(await statuses('tasks', 'account-off')).toEqual(['lapsed']);
    });
  });
});
