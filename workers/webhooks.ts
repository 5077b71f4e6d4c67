import { setTimeout as sleep } from 'node:timers/promises';
import { Webhook } from 'standardwebhooks';
import { refuse } from '../shared/refusal.ts';
import type { OrderMessage } from '../shared/views.ts';
import type { Database } from '../store/database.ts';
import { leaseMessages, postponeMessage, settleMessage, type Lease } from '../store/outbox.ts';
import { log } from './log.ts';
import { repeat, type Running } from './loop.ts';

export interface WebhookTarget {
  url: string;
  /** `whsec_` and base64, as Standard Webhooks has it. */
  secret: string;
  timeoutMs?: number;
}

const IDLE_MS = 100;
const SLOTS = 16;
/** A request that takes longer goes on without its slot, so those that hang cannot crowd out the rest. */
const SLOT_MS = 500;
const RETRY_MS = { first: 1000, longest: 60_000 };

/** Sends each message of the outbox at least once, in order for each subject. Several senders may run at once. */
export function startWebhookSender(database: Database, { url, secret, timeoutMs = 15_000 }: WebhookTarget): Running {
  checkUrl(url);
  const signer = signerFor(secret);
  const underWay = new Map<AbortController, Promise<void>>();
  const slots = new Set<Promise<unknown>>();

  async function deliver(lease: Lease, request: AbortController): Promise<void> {
    if (lease.moot) return settleMessage(database, lease, 'skipped');
    const timer = setTimeout(() => request.abort(new Error(`no answer in ${timeoutMs} ms`)), timeoutMs);
    const error = await post(url, signer, lease.message, request.signal);
    clearTimeout(timer);
    if (!error) return settleMessage(database, lease, 'delivered');
    log.warn({ order: lease.message.data.orderId, attempt: lease.attempt, error }, 'A webhook failed and will repeat');
    const delay = Math.min(RETRY_MS.longest, RETRY_MS.first * 2 ** (lease.attempt - 1));
    return postponeMessage(database, lease, error, delay * (1 - Math.random() / 4));
  }

  const loop = repeat('webhook sender', IDLE_MS, async () => {
    if (slots.size === SLOTS) await Promise.race(slots);
    // The lease outlasts the request, so no two senders have one subject in flight.
    const leases = await leaseMessages(database, SLOTS - slots.size, timeoutMs + 10_000);
    for (const lease of leases) {
      const request = new AbortController();
      const delivery = deliver(lease, request)
        .catch((error: unknown) => log.warn({ err: error }, "A webhook's outcome was not stored, so it will repeat"))
        .finally(() => underWay.delete(request));
      underWay.set(request, delivery);
      const slot: Promise<unknown> = Promise.race([delivery, sleep(SLOT_MS)]).then(() => slots.delete(slot));
      slots.add(slot);
    }
    return leases.length > 0;
  });

  return {
    async stop() {
      await loop.stop();
      await Promise.all(slots);
      for (const request of underWay.keys()) request.abort(new Error('the sender was stopped'));
      await Promise.all(underWay.values());
    },
  };
}

/** Returns what went wrong, if anything did. */
async function post(url: string, signer: Webhook, message: OrderMessage, signal: AbortSignal): Promise<string | void> {
  const body = JSON.stringify(message);
  const now = new Date();
  const headers = {
    'content-type': 'application/json',
    'webhook-id': message.id,
    'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
    'webhook-signature': signer.sign(message.id, now, body),
  };
  try {
    const response = await fetch(url, { method: 'POST', headers, body, signal, redirect: 'manual' });
    await response.body?.cancel().catch(() => {});
    if (!response.ok) return `HTTP ${response.status}`;
  } catch (error) {
    const { message, cause } = error as Error & { cause?: { code?: string; message?: string } };
    return cause?.code ?? cause?.message ?? message;
  }
}

function checkUrl(url: string): void {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed || !/^https?:$/.test(parsed.protocol) || parsed.username || parsed.password) {
    refuse('PLAZOS_WEBHOOK_URL', 'must be an http or https address with no user or password in it');
  }
}

function signerFor(secret: string): Webhook {
  try {
    return new Webhook(secret);
  } catch {
    return refuse('PLAZOS_WEBHOOK_SECRET', 'must be whsec_ and then base64, as from: openssl rand -base64 32');
  }
}
