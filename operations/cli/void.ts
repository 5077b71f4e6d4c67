import { randomUUID } from 'node:crypto';
import type { Command } from 'commander';
import { EVENT_VOIDED } from '../../shared/cases.ts';
import { parse, prose } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { eventsIn, type CaseFileView } from '../../shared/views.ts';
import { PlazosClient } from '../client.ts';
import { printPreview } from './preview.ts';
import { plain, print, printJson } from './print.ts';

interface Options {
  reason: string;
  source?: string;
  preview?: boolean;
  json?: boolean;
}

export function addVoidCommand(program: Command): void {
  program
    .command('void')
    .description('Take an event back. Every case that used it is judged again without it')
    .argument('<case>', 'as `plazos cases` lists it')
    .argument('<event>', 'its id, as `plazos case` lists it')
    .requiredOption('--reason <text>', 'why')
    .option('--source <source>', "the event's source, if the case does not show the event or has two with its id")
    .option('--preview', 'show what would follow, and store nothing')
    .option('--json', 'print JSON')
    .action(voidEvent);
}

async function voidEvent(caseId: string, eventId: string, options: Options): Promise<void> {
  const reason = parse(prose, options.reason, '--reason');
  const client = new PlazosClient<object>();
  const file = await client.case(caseId);
  const rehearsal = file.rehearsal ?? undefined;
  const event = {
    specversion: '1.0',
    source: 'plazos/cli',
    id: randomUUID(),
    type: EVENT_VOIDED,
    subject: file.subject,
    time: (rehearsal && (await client.rehearsal(rehearsal)).clock) || new Date().toISOString(),
    data: { eventId, eventSource: options.source ?? sourceOf(file, eventId), reason },
  };
  if (options.preview)
    return printPreview(await client.preview({ events: [event], cases: [file.id], rehearsal }), options.json);
  await client.send([event], rehearsal);
  if (options.json) return printJson({ source: event.source, id: event.id });
  print(plain(`The event ${eventId} is voided. To bring it back, void the event ${event.id}.`));
}

function sourceOf(file: CaseFileView, eventId: string): string {
  const named = eventsIn(file).filter(({ id }) => id === eventId);
  const [event = refuse('', `${file.id} shows no event ${eventId}. \`plazos case\` lists its events.`)] = named;
  if (named.length > 1) refuse('--source', `must say which: ${named.map(({ source }) => source).join(' or ')}`);
  if (event.voided) refuse('', `The event ${eventId} is already voided, by ${event.voided.actor}.`);
  return event.source;
}
