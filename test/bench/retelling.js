// Correcting an account with ten years of history, against loading those years.
import { accounts, event, history } from './accounts.js';
import { judge, median, seconds, sized, until, withService } from './rig.js';

const MONTHS = 120;

async function retelling({ database, send, count }) {
  // The rig's own wait looks every 50 ms, which is too coarse for one case.
  const waiting = { name: 'waiting', text: 'SELECT FROM mailboxes WHERE relay_at IS NOT NULL LIMIT 1' };
  const carry = async (events) => {
    await send(events);
    await until(async () => !(await database.query(waiting)).rowCount, 5);
  };
  // The first payment is voided and entered again under another number, so all ten years are told again.
  const correct = (subject, [, first]) =>
    carry([
      event(subject, 'void', 'plazos.event.voided', Date.now(), { eventId: first.id, reason: 'Mistyped number' }),
      { ...first, id: `${first.id}-right`, data: { ...first.data, paymentId: `${subject}-right` } },
    ]);

  const times = { loaded: [], retold: [] };
  const rounds = sized(7);
  for (const [round, subject] of accounts('years', rounds + 1).entries()) {
    const events = history(subject, MONTHS);
    const took = { loaded: await seconds(() => carry(events)), retold: await seconds(() => correct(subject, events)) };
    // The first round warms up.
    if (round) for (const way in took) times[way].push(took[way]);
  }
  const corrected = await count(`cases WHERE subject LIKE 'years-%' AND stage = 'settled'
    AND EXISTS (SELECT FROM steps WHERE case_id = id AND step = 'case.corrected')`);
  if (corrected !== rounds + 1) throw new Error('Some accounts were not corrected.');

  const [loaded, retold] = Object.values(times).map(median);
  console.log(`  loaded as one batch in ${loaded.toFixed(2)} s`);
  console.log(`  corrected in ${retold.toFixed(2)} s, from the void's sending to the stored timeline`);
  return judge('as long as loading it', retold / loaded, { atMost: 0.1 });
}

export default () => withService(retelling);
