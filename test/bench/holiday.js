// Intake and reconnections while 100,000 open accounts of a cycle, and some with workflows, count their due dates again.
import { readSettings } from '../../dist/shared/settings.js';
import { changeRules } from '../../dist/store/rules.js';
import { accounts, bill, inCycle } from './accounts.js';
import { prepareReconnections } from './reconnections.js';
import { judge, median, seconds, sized, until, withService } from './rig.js';

const IN_CYCLE = sized(100_000);
const WITH_WORKFLOWS = sized(400);
const BEHIND = 'mailboxes WHERE rules_version < (SELECT max(version) FROM rule_changes)';

async function holiday(service) {
  const { database, client, post, sendEach, carry, atRest, count } = service;
  const change = (days) => changeRules(database, readSettings({ holidays: { CO: days } }), 'bench', 'Decree');
  const issuedAt = Date.now();
  const { dueOn } = bill('any', issuedAt).data;
  await change({ remove: [dueOn] });
  await sendEach('open', IN_CYCLE, (subject) => inCycle('07', bill(subject, issuedAt)));
  await carry(accounts('own', WITH_WORKFLOWS).map((subject) => bill(subject, issuedAt)));
  // A table that is this new has not been vacuumed, and that would fall on one side of the comparison.
  await database.query('VACUUM ANALYZE');
  const reconnectionDelay = await prepareReconnections(service, ['warm', 'idle', 'busy'], 15);

  /** The median of some batches of bills for new accounts. Each is stored to the end before the next is sent. */
  async function intakeTime(name) {
    const times = [];
    for (const batch of accounts(`intake-${name}`, 9)) {
      const subjects = accounts(batch, 1000);
      const body = JSON.stringify(subjects.map((subject) => inCycle('08', bill(subject))));
      times.push(await seconds(() => post(body)));
      const waiting = `mailboxes WHERE (process, cycle) = ('co-account', '08') AND in_cycle AND relay_at IS NOT NULL`;
      await until(async () => !(await count(waiting)));
    }
    console.log(`  ${name}: 1,000 bills accepted in ${(median(times) * 1000).toFixed(0)} ms`);
    return median(times);
  }
  const measure = async (name) => ({ delay: await reconnectionDelay(name), intake: await intakeTime(name) });
  await measure('warm');
  const idle = await measure('idle');

  const began = performance.now();
  console.log(`  the holiday was added in ${((await seconds(() => change({ add: [dueOn] }))) * 1000).toFixed(0)} ms`);
  const busy = await measure('busy');
  const left = { inCycle: await count(`${BEHIND} AND in_cycle`), own: await count(`${BEHIND} AND NOT in_cycle`) };
  console.log(`  ${left.inCycle} in the cycle and ${left.own} with workflows had still to count again`);
  await until(async () => !(await count(BEHIND)), 2000);
  await atRest();
  console.log(`  all had in ${((performance.now() - began) / 1000).toFixed(0)} s`);

  if (await count(`deadlines WHERE name = 'payment' AND due_on = $1`, [dueOn]))
    throw new Error('Some bills are still due on the holiday.');
  const { count: started } = await client.workflow.count(`WorkflowId STARTS_WITH 'co-account:open-'`);
  if (started) throw new Error(`${started} accounts of the cycle were given a workflow.`);
  return [
    judge('as long for intake', busy.intake / idle.intake, { atMost: 2 }),
    judge('as long for a reconnection', busy.delay / idle.delay, { atMost: 2 }),
    left.inCycle > 0,
  ].every(Boolean);
}

export default () => withService(holiday);
