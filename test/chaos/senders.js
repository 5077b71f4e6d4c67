import { setTimeout as sleep } from 'node:timers/promises';

const SENDERS = 4;
const ACCEPTED_WITHIN_MS = 300_000;
const REPEATED = 0.3;

/** Some events twice, and all out of order: an account's fall anywhere within a third of the run. */
export function shuffled(accounts, random) {
  return accounts
    .flatMap(({ events }) => {
      const start = 2 * random.next();
      const copies = [...events, ...events.filter(() => random.next() < REPEATED)];
      return copies.map((event) => ({ event, place: start + random.next() }));
    })
    .sort((a, b) => a.place - b.place)
    .map(({ event }) => event);
}

/** For each turn, its events. Those of one group fall in different turns and in order, as a void must follow its event. */
export function inTurns(groups, turns, random) {
  const shares = Array.from({ length: turns }, () => []);
  for (const { events } of groups) {
    let turn = -1;
    for (const [place, event] of events.entries()) {
      turn += 1 + random.below(turns - turn - (events.length - place));
      shares[turn].push(event);
    }
  }
  return shares;
}

export function inPieces(items, size) {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, n) => items.slice(n * size, (n + 1) * size));
}

/** Senders repeat a batch until it is accepted, and note when each event first left and was first accepted. */
export function senders(service) {
  const record = { sentAt: new Map(), acceptedAt: new Map(), retries: 0, forgotten: [] };
  const note = (times, batch) => batch.forEach(({ id }) => times.has(id) || times.set(id, Date.now()));

  async function send(batch) {
    note(record.sentAt, batch);
    for (const giveUp = Date.now() + ACCEPTED_WITHIN_MS; Date.now() < giveUp; await sleep(250)) {
      const fresh = new Set(batch.map(({ id }) => id).filter((id) => !record.acceptedAt.has(id)));
      const answer = await service
        .post(batch)
        .then(async (response) => ({ status: response.status, body: await response.json() }))
        .catch(() => undefined);
      if (answer?.status === 202) {
        // A repeat would otherwise hide the loss of an event that was accepted before.
        if (!(answer.body.stored <= fresh.size)) record.forgotten.push(batch[0].id);
        return note(record.acceptedAt, batch);
      }
      if (answer?.status < 500) throw new Error(`A batch was refused: ${JSON.stringify(answer)}`);
      record.retries += 1;
    }
    throw new Error('The API did not accept a batch in five minutes');
  }

  async function sendAll(batches, pauseMs = 0) {
    const queue = batches.values();
    const sender = async () => {
      for (const batch of queue) await send(batch).then(() => sleep(pauseMs));
    };
    await Promise.all(Array.from({ length: SENDERS }, sender));
  }
  return { record, sendAll };
}
