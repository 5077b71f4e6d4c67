import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';

const FAULTS = ['refused', 'hung', 'taken, answer lost'];

/** A webhook receiver. Given `random`, it mistreats every other request or so until it is mended. */
export async function startReceiver(random) {
  const secret = `whsec_${randomBytes(32).toString('base64')}`;
  const taken = [];
  const faults = Object.fromEntries(FAULTS.map((fault) => [fault, 0]));
  const hanging = [];
  const server = createServer(async (request, response) => {
    const body = await text(request).catch(() => undefined);
    if (!body) return;
    const message = new Webhook(secret).verify(body, request.headers);
    // Each fault comes once before chance takes over, so that the smallest run meets them all.
    const fault = random && (FAULTS.find((one) => !faults[one]) ?? FAULTS[random.below(2 * FAULTS.length)]);
    if (fault) faults[fault] += 1;
    if (fault === 'refused') return response.writeHead(503).end();
    taken.push(message);
    if (fault === 'hung') hanging.push(response);
    else if (fault) response.destroy();
    else response.writeHead(204).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    secret,
    taken,
    faults,
    mend() {
      random = undefined;
      for (const response of hanging.splice(0)) response.destroy();
    },
    async stop() {
      server.close().closeAllConnections();
    },
  };
}
