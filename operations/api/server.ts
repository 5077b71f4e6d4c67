import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { refuse } from '../../shared/refusal.ts';
import type { Running } from '../../workers/loop.ts';
import { createApp } from './app.ts';
import type { Services } from './endpoint.ts';
import { problemFor } from './problems.ts';

const FINISH_WITHIN_MS = 3000;

/** Port 0 takes any free port. */
export async function startApi({
  host,
  port,
  ...services
}: Services & { host: string; port: number }): Promise<Running & { url: string }> {
  const listener = getRequestListener(createApp(services).fetch, {
    overrideGlobalObjects: false,
    errorHandler: (error) => problemFor(error as Error),
  });
  const server = createServer((request, response) => void listener(request, response));
  await once(server.listen(port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'EADDRINUSE') refuse('PLAZOS_PORT', `port ${port} is in use: free it, or choose another`);
    throw error;
  });
  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    async stop() {
      const impatience = setTimeout(() => server.closeAllConnections(), FINISH_WITHIN_MS);
      await new Promise((closed) => server.close(closed));
      clearTimeout(impatience);
    },
  };
}
