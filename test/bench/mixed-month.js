// The actions of a month in which 80% pay on time, 17% late and 3% are suspended and reconnected, with and without a cycle.
import { setTimeout } from 'node:timers/promises';
import { readSettings } from '../../dist/shared/settings.js';
import { addDays, DAY, HOUR, localDate, MINUTE } from '../../dist/shared/time.js';
import { changeRules } from '../../dist/store/rules.js';
import { accounts, bill, event, inCycle, payment } from './accounts.js';
import { costOver, historyCost } from './costs.js';
import { ALL_OWED } from './reconnections.js';
import { judge, sized, withService } from './rig.js';

/** Payments come evenly in these hours, which pass this much faster here. An activity's longest stay is shortened alike. */
const PAYING = { days: 20, hours: 12 };
const SPEED = 3600;
const LONGEST_STAY = 30 * MINUTE;

const kindOf = (index) => (index % 100 < 80 ? 'on time' : index % 100 < 97 ? 'late' : 'suspended');

/** No real server skips days, so a bill that is to be overdue is sent with its dates already past. */
function billOf(subject, index) {
  const issued = bill(subject, Date.now() - { 'on time': 0, late: 25, suspended: 40 }[kindOf(index)] * DAY);
  if (kindOf(index) === 'late') issued.data.suspendFrom = localDate('CO', Date.now() + 5 * DAY);
  return issued;
}

const paymentOf = (subject, index) =>
  payment(subject, Date.now(), 0, kindOf(index) === 'suspended' ? ALL_OWED : undefined);
const work = (subject, kind) => event(subject, kind, 'co.order.executed', Date.now(), { kind });

/** `pay` is given the makers of all the payments, and brings them in over the month. */
async function month(service, name, count, withCycle, pay) {
  const { carry, client } = service;
  const subjects = accounts(name, count);
  const suspended = subjects.filter((_, index) => kindOf(index) === 'suspended');
  await carry(subjects.map(billOf).map(withCycle));
  await carry(suspended.map((subject) => work(subject, 'suspension')));
  // In a stride that mixes the three kinds through the month.
  await pay(subjects.map((_, place) => (place * 37) % count).map((index) => () => paymentOf(subjects[index], index)));
  await service.atRest();
  await carry(suspended.map((subject) => work(subject, 'reconnection')));

  const steps = (step) => service.count(`steps WHERE case_id LIKE $1 AND step = $2`, [`co-account:${name}-%`, step]);
  const found = [await steps('account.settled'), await steps('suspension.ordered'), await steps('service.restored')];
  if (String(found) !== String([count, suspended.length, suspended.length]))
    throw new Error(`Of ${name}, ${found.join(', ')} were settled, suspended and restored.`);
  const cost = await historyCost(client, `PlazosSubject STARTS_WITH '${name}'`);
  console.log(`  ${name}, ${count} accounts, each: ${costOver(cost, count)}`);
  return cost.actions / count;
}

async function trickle({ send }, payments) {
  const dayMs = (PAYING.hours * HOUR) / SPEED;
  const eachDay = Math.ceil(payments.length / PAYING.days);
  for (let day = 0; day < PAYING.days; day += 1) {
    const began = performance.now();
    const sent = [];
    for (const [place, make] of payments.slice(day * eachDay, (day + 1) * eachDay).entries()) {
      const wait = began + (place * dayMs) / eachDay - performance.now();
      if (wait > 0) await setTimeout(wait);
      sent.push(send([make()]));
    }
    await Promise.all(sent);
    // A night need only be long enough for the cycle to go to sleep.
    await setTimeout((4 * LONGEST_STAY) / SPEED);
  }
}

async function mixedMonth(service) {
  const today = localDate('CO', Date.now());
  const allDay = { 'co.calendar.opens-at': '00:00', 'co.calendar.closes-at': '24:00' };
  const settings = readSettings({ ...allDay, holidays: { CO: { remove: [today, addDays(today, 1)] } } });
  await changeRules(service.database, settings, 'bench', 'Whenever it runs, it is working hours');
  const hundreds = (count) => 100 * sized(count / 100);
  // An account with its own workflow costs the same whenever the others pay, and however many they are.
  const own = await month(
    service,
    'own',
    hundreds(300),
    (issued) => issued,
    (payments) => service.send(payments.map((make) => make())),
  );
  const cycled = await month(
    service,
    'cycled',
    hundreds(10_000),
    (issued) => inCycle('cycled', issued),
    (payments) => trickle(service, payments),
  );
  return judge('the actions of accounts with their own workflows', cycled / own, { atMost: 0.2 });
}

export default function run() {
  process.env.PLAZOS_CYCLE_STAY_SECONDS = String(LONGEST_STAY / SPEED / 1000);
  return withService(mixedMonth);
}
