import type { Command } from 'commander';
import { refuse } from '../../shared/refusal.ts';
import { PlazosClient } from '../client.ts';
import { print } from './print.ts';

export function addRebuildCommand(program: Command): void {
  program
    .command('rebuild [case]')
    .description('Give a workflow back to a case, or to all that lack one. With neither, list those known to')
    .option('--all', 'every open case that has no workflow, as after a restore')
    .option('--reason <text>', 'why')
    .action(async (id: string | undefined, { all, reason }: { all?: boolean; reason?: string }) => {
      const client = new PlazosClient();
      if (!id && !all) return listLost(client);
      const why = reason ?? refuse('--reason', 'is required');
      for (const one of id ? [id] : await lostIds(client)) {
        await client.rebuild(one, why);
        print(`Rebuilding ${one}`);
      }
      if (id) return;
      await client.rebuildAll(why);
      print('The workers now go over every open case, reconnections first. `plazos rebuild` says when they are done.');
    });
}

async function listLost(client: PlazosClient): Promise<void> {
  const ids = await lostIds(client);
  if (ids.length) print(ids.join('\n'));
  else if ((await client.sweep()).sweeping) print('The workers are still going over the open cases.');
  else print('No case is known to lack a workflow.');
}

async function lostIds(client: PlazosClient): Promise<string[]> {
  const ids: string[] = [];
  let after: string | undefined;
  do {
    const { items, next } = await client.lostCases({ after });
    ids.push(...items.map(({ id }) => id));
    after = next ?? undefined;
  } while (after);
  return ids;
}
