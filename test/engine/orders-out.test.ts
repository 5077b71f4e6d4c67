import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { orderMessage } from '../../shared/views.ts';
import type { Database } from '../../store/database.ts';
import { listOrders } from '../../store/lists.ts';
import { readFeed } from '../../store/outbox.ts';
import { log } from '../../workers/log.ts';
import { startWebhookSender } from '../../workers/webhooks.ts';
import { accept, order, payment, storeTurn } from '../support/api.ts';
import { createDatabase } from '../support/servers.ts';
import { eventually } from '../support/waiting.ts';

const KEY = Buffer.from('a secret that only this test has');
const secret = `whsec_${KEY.toString('base64')}`;
const reconnection = (id: string) => order(id, { kind: 'reconnection', harmful: false });

let database: Database;
let stops: (() => unknown)[] = [];

beforeAll(async () => {
  log.level = 'error';
  ({ database } = await createDatabase());
});
afterEach(async () => {
  for (const stop of stops.reverse()) await stop();
  stops = [];
  await database.query('TRUNCATE outbox');
});
afterAll(() => database.end());

/** A receiver with senders aimed at it. `answer` gives a status, or nothing to leave the request hanging. */
async function receive(
  answer: (message) => number | undefined | Promise<number>,
  { senders = 1, timeoutMs = 60_000 } = {},
) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const body = await text(request);
    const message = JSON.parse(body);
    requests.push({ path: request.url, headers: request.headers, body, message });
    const status = await answer(message);
    if (status) response.writeHead(status, { location: '/elsewhere' }).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  stops.push(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/orders`;
  for (let i = 0; i < senders; i += 1) stops.push(startWebhookSender(database, { url, secret, timeoutMs }).stop);
  const seen = (subject: string) =>
    requests
      .filter(({ message }) => message.subject === subject)
      .map(({ message }) => `${message.data.orderId.split(':')[2]} ${message.type.split('.')[2]}`);
  return { requests, seen };
}

const webhookOf = async (subject: string) => (await listOrders(database, { subject, limit: 1 })).items[0].webhook;

test('a reader of the feed misses nothing while many cases write at once, and can poll on from its end', async () => {
  const writers = Array.from({ length: 8 }, async (_, writer) => {
    for (let turn = 0; turn < 15; turn += 1)
      await storeTurn(database, `feed-${writer}`, { orders: [order(`o${turn}`)] });
  });
  let writing = true;
  const written = Promise.all(writers).finally(() => (writing = false));
  const read: string[] = [];
  let after: string | undefined;
  for (let more = true; more;) {
    const wasWriting = writing;
    const { items, next } = await readFeed(database, { after, limit: 50 });
    read.push(...items.map(({ data }) => data.orderId));
    [after, more] = [next, wasWriting || items.length > 0];
  }
  await written;
  expect([read.length, new Set(read).size]).toEqual([120, 120]);
  expect(await readFeed(database, { after, limit: 50 })).toEqual({ items: [], next: after });

  await storeTurn(database, 'feed-0', { orders: [order('o0', { status: 'withdrawn' })] });
  expect((await readFeed(database, { after, limit: 50 })).items).toMatchObject([{ type: 'plazos.order.withdrawn' }]);
});

test('a webhook is the CloudEvent of the feed, signed as Standard Webhooks prescribes', async () => {
  await storeTurn(database, 'señal', { orders: [order('ñ.1', { data: { cause: 'non-payment' } })] });
  const { requests } = await receive(() => 204);
  await eventually(async () => expect(await webhookOf('señal')).toMatchObject({ status: 'delivered' }));

  const [{ headers, body, message }] = requests;
  const signed = `${headers['webhook-id']}.${headers['webhook-timestamp']}.${body}`;
  expect(headers['webhook-signature']).toBe(`v1,${createHmac('sha256', KEY).update(signed).digest('base64')}`);
  expect(orderMessage.parse(message)).toMatchObject({
    id: headers['webhook-id'],
    type: 'plazos.order.issued',
    subject: 'señal',
    data: { kind: 'suspension', details: { cause: 'non-payment' }, orderedAt: '2026-03-24T08:00:00-05:00' },
  });
  expect((await readFeed(database, { limit: 10 })).items).toEqual([message]);
});

test('three senders deliver each message once, one at a time and in order for each subject', async () => {
  const subjects = Array.from({ length: 20 }, (_, i) => `turn-${i}`);
  const ids = ['a', 'b', 'c', 'd'];
  for (const subject of subjects) await storeTurn(database, subject, { orders: ids.map(reconnection) });
  const busy = new Set();
  let overlaps = 0;
  const slowly = async ({ subject }) => {
    if (busy.has(subject)) overlaps += 1;
    busy.add(subject);
    await new Promise((resolve) => setTimeout(resolve, 20));
    busy.delete(subject);
    return 200;
  };
  const { seen } = await receive(slowly, { senders: 3 });
  await eventually(() => expect(subjects.map(seen)).toEqual(subjects.map(() => ids.map((id) => `${id} issued`))));
  expect(overlaps).toBe(0);
});

test('an error, a redirect and a silence are each tried again under the same id, ahead of later messages', async () => {
  const faults = new Map([
    ['fails', 500],
    ['redirects', 307],
    ['silent', undefined],
  ]);
  for (const subject of faults.keys()) await storeTurn(database, subject, { orders: ['a', 'b'].map(reconnection) });
  const tried = new Set();
  const failOnce = ({ subject }) => (tried.has(subject) ? 200 : (tried.add(subject), faults.get(subject)));
  const { requests, seen } = await receive(failOnce, { timeoutMs: 1000 });

  await eventually(() => expect(requests).toHaveLength(9));
  for (const subject of faults.keys()) expect(seen(subject)).toEqual(['a issued', 'a issued', 'b issued']);
  expect(new Set(requests.map(({ message }) => message.id)).size).toBe(6);
  expect(requests.filter(({ path }) => path !== '/orders')).toEqual([]);
});

test('more hanging requests than a sender has slots do not hold up another subject', async () => {
  for (let i = 0; i < 20; i += 1) await storeTurn(database, `hangs-${i}`, { orders: [reconnection('a')] });
  await storeTurn(database, 'healthy', { orders: [reconnection('a')] });
  const { requests } = await receive(({ subject }) => (subject === 'healthy' ? 200 : undefined));
  await eventually(async () => expect(await webhookOf('healthy')).toMatchObject({ status: 'delivered' }));
  expect(await webhookOf('hangs-0')).toEqual({ status: 'pending', attempts: 1, lastError: null });
  await eventually(() => expect(requests).toHaveLength(21));
});

test('a suspension waits while its account has an unread event, and is dropped if that event withdraws it', async () => {
  for (const subject of ['paid', 'unpaid']) {
    await storeTurn(database, subject, { orders: [order('s')] });
    await accept(database, payment(subject));
  }
  await storeTurn(database, 'harmless', { orders: [reconnection('r')] });
  await accept(database, payment('harmless'));
  const { seen } = await receive(() => 200);
  await eventually(async () => expect(await webhookOf('harmless')).toMatchObject({ status: 'delivered' }));
  expect([await webhookOf('paid'), await webhookOf('unpaid')]).toMatchObject([{ attempts: 0 }, { attempts: 0 }]);
  const inFeed = async () => (await readFeed(database, { limit: 1 })).items[0].data;
  expect(await inFeed()).toMatchObject({ status: 'open', eventsWaiting: true });

  await storeTurn(database, 'paid', { orders: [order('s', { status: 'withdrawn' })] });
  await storeTurn(database, 'unpaid', {});
  await eventually(() => expect([seen('paid'), seen('unpaid')]).toEqual([['s withdrawn'], ['s issued']]));
  expect(await inFeed()).toMatchObject({ status: 'withdrawn', eventsWaiting: false });
});

test('a suspension that is withdrawn between two attempts is not tried again', async () => {
  await storeTurn(database, 'between', { orders: [order('s')] });
  const { seen } = await receive(async ({ type }) => {
    if (type === 'plazos.order.withdrawn') return 200;
    await storeTurn(database, 'between', { orders: [order('s', { status: 'withdrawn' })] });
    return 503;
  });
  await eventually(() => expect(seen('between')).toEqual(['s issued', 's withdrawn']));
});
