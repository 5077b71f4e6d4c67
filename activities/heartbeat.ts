import { Context } from '@temporalio/activity';

const HEARTBEAT_MS = 1000;

/** Lets Temporal tell a dead worker from a slow database. */
export async function withHeartbeat<T>(work: () => Promise<T>): Promise<T> {
  const context = Context.current();
  const timer = setInterval(() => context.heartbeat(), HEARTBEAT_MS);
  return work().finally(() => clearInterval(timer));
}
