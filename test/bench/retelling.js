// Correcting an account with ten years of history, against loading those years.
import { accounts, event, history } from './accounts.js';
import { demandSettled, judge, median, seconds, sized, until, withService } from './rig.js';

const MONTHS = 120;

async function retelling({ database, send, count }) {
  // The rig's own wait looks every 50 ms, which is too coarse for one case.
  const waiting = { name: 'waiting', text: 'SELECT FROM mailboxes WHERE relay_at IS NOT NULL LIMIT 1' };
  const carry = async (events) => {
    await send(events);
    await until(async () => !(await database.query(waiting)).rowCount, 5);
  };
  // The first payment is voided and entered again under another number, so every later step is told anew.
  const correct = (subject, [, first]) =>
    carry([
      event(subject, 'void', 'plazos.event.voided', Date.now(), { eventId: first.id, reason: 'Mistyped number' }),
      { ...first, id: `${first.id}-right`, data: { ...first.data, paymentId: `${subject}-right` } },
    ]);

  const times = { asTheyCame: [], atOnce: [], retold: [] };
  const rounds = sized(5);
  for (const [round, subject] of accounts('years', rounds + 1).entries()) {
    const events = history(subject, MONTHS);
    const took = {
      asTheyCame: await seconds(async () => {
        for (const one of events) await carry([one]);
      }),
      atOnce: await seconds(() => carry(history(`batch-${round}`, MONTHS))),
      retold: await seconds(() => correct(subject, events)),
    };
    // The first round warms up.
    if (round) for (const way in took) times[way].push(took[way]);
  }
  await demandSettled({ count }, 'batch', (rounds + 1) * MONTHS);
  const corrected = await count(`cases WHERE subject LIKE 'years-%' AND stage = 'settled'
    AND EXISTS (SELECT FROM steps WHERE case_id = id AND step = 'case.corrected')`);
  if (corrected !== rounds + 1) throw new Error('Some accounts were not corrected.');

  const [asTheyCame, atOnce, retold] = Object.values(times).map(median);
  console.log(`  loaded an event at a time in ${asTheyCame.toFixed(2)} s, and as one batch in ${atOnce.toFixed(2)} s`);
  console.log(`  corrected in ${retold.toFixed(2)} s, from the void's sending to the stored timeline`);
  return [
    judge('as long as loading it an event at a time', retold / asTheyCame, { atMost: 0.1 }),
    judge('as long as loading it as one batch', retold / atOnce, { atMost: 0.1 }),
  ].every(Boolean);
}

export default () => withService(retelling);
