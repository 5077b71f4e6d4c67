import type { Command } from 'commander';
import type { Data } from '../../shared/cases.ts';
import { readEvents, readScenarioEvents } from '../../shared/events.ts';
import { Refusal } from '../../shared/refusal.ts';
import { REQUEST_LIMITS } from '../../shared/requests.ts';
import { PlazosClient } from '../client.ts';
import { readJsonOrLines } from '../input/json.ts';
import { print, printJson } from './print.ts';

interface Options {
  rehearsal?: string;
  source?: string;
  reason?: string;
  json?: boolean;
}

export function addSendCommand(program: Command): void {
  program
    .command('send')
    .description('Send events to the service')
    .argument('<file>', 'one event, a batch, JSON Lines or a scenario; - is standard input')
    .option('--source <source>', 'the source of events that have none')
    .option('--reason <text>', 'the reason of events that have none')
    .option('--rehearsal <id>', 'send them to a rehearsal')
    .option('--json', 'print {"stored", "known"}')
    .action(send);
}

async function send(file: string, options: Options): Promise<void> {
  const client = new PlazosClient<unknown>();
  const given = eventsOf(await readJsonOrLines(file), options);
  // Checked here as well, so that a fault late in a long file stops it before its first batch.
  const events = options.rehearsal ? readScenarioEvents(given) : readEvents(given, Date.now());

  const total = { stored: 0, known: 0 };
  for (const batch of batchesOf(events)) {
    const { stored, known } = await client.send(batch, options.rehearsal).catch((error: unknown) => {
      const sent = total.stored + total.known;
      throw error instanceof Refusal && sent ? afterSending(sent, error) : error;
    });
    total.stored += stored;
    total.known += known;
  }
  return options.json ? printJson(total) : print(`${total.stored} stored, ${total.known} already known.`);
}

const isObject = (value: unknown): value is Data => typeof value === 'object' && !!value && !Array.isArray(value);

export function eventsOf(json: unknown, { source, reason }: Options): unknown[] {
  const scenario = isObject(json) && Array.isArray(json.events) ? json.events : undefined;
  const defaults = { ...(scenario && { specversion: '1.0', source: 'scenario' }), ...(source && { source }) };
  return (scenario ?? [json].flat()).map((event: unknown) => {
    if (!isObject(event)) return event;
    const { data = {} } = event;
    return { ...defaults, ...event, data: reason && isObject(data) ? { reason, ...data } : data };
  });
}

function* batchesOf(events: unknown[]): Generator<unknown[]> {
  let batch: unknown[] = [];
  let bytes = 0;
  for (const event of events) {
    const size = Buffer.byteLength(JSON.stringify(event)) + ','.length;
    if (batch.length === REQUEST_LIMITS.events || bytes + size >= REQUEST_LIMITS.bytes) {
      yield batch;
      batch = [];
      bytes = 0;
    }
    batch.push(event);
    bytes += size;
  }
  yield batch;
}

/** Numbers a later batch's problems as the file does, and says what is already in. */
function afterSending(sent: number, { problems }: Refusal): Refusal {
  const renumbered = problems.map(({ field, message }) => ({
    field: field.replace(/^events\[(\d+)\]/, (_, index: string) => `events[${sent + Number(index)}]`),
    message,
  }));
  const message = `The first ${sent} events are stored. Sending the whole file again is safe: each counts once.`;
  return new Refusal([...renumbered, { field: '', message }]);
}
