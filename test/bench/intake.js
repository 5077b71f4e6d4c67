// Batches of 1,000 bills through the API, against one multi-row INSERT of each batch into a copy of the events table.
// It has no target.
import { accounts, bill } from './accounts.js';
import { median, range, seconds, sized, withService } from './rig.js';

const BATCH = 1000;
const WARM_UP = 5;
const rows = range(BATCH, (row) => `('', '', 'bench', ${row}, ${range(6, (column) => `$${row * 6 + column + 1}`)})`);
const INSERT = `INSERT INTO bare_events (rehearsal, digest, actor, place, source, id, type, subject, time, data) VALUES ${rows}`;

async function intake({ database, post, count }) {
  await database.query('CREATE TABLE bare_events (LIKE events INCLUDING ALL)');
  const insert = (events) =>
    database.query(
      INSERT,
      events.flatMap(({ source, id, type, subject, time, data }) => [source, id, type, subject, time, data]),
    );
  const rounds = [];
  for (let round = 0; round < WARM_UP + sized(40); round += 1) {
    const events = accounts(`round${round}`, BATCH).map((subject) => bill(subject));
    const body = JSON.stringify(events);
    rounds.push({ bare: await seconds(() => insert(events)), plazos: await seconds(() => post(body)) });
  }
  if ((await count('inbox')) !== rounds.length * BATCH) throw new Error('Some events are not in an inbox.');
  const [bare, plazos] = ['bare', 'plazos'].map((way) => BATCH / median(rounds.slice(WARM_UP).map((one) => one[way])));
  console.log(`  bare INSERT: ${bare.toFixed(0)} events/s; Plazos: ${plazos.toFixed(0)} events/s`);
  console.log(`  ${(plazos / bare).toFixed(2)} times the rate of the bare INSERT`);
  return true;
}

export default () => withService(intake, { engine: false });
