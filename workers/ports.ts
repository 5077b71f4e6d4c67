import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { refuse } from '../shared/refusal.ts';

export const LOOPBACK = '127.0.0.1';

export function freePort(): Promise<number> {
  return tryPort(0, LOOPBACK);
}

/** Refuses a port that cannot be had, naming the setting that moves it. */
export async function checkPort(setting: string, port: number, host = LOOPBACK): Promise<void> {
  await tryPort(port, host).catch(({ code }: NodeJS.ErrnoException) => {
    const trouble = code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${code})`;
    refuse('', `Port ${port} on ${host} ${trouble}. Set ${setting} to another port.`);
  });
}

async function tryPort(port: number, host: string): Promise<number> {
  const server = createServer((socket) => socket.destroy()).listen(port, host);
  await once(server, 'listening');
  const taken = (server.address() as AddressInfo).port;
  await once(server.close(), 'close');
  return taken;
}
