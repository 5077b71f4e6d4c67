import type { Command } from 'commander';
import { refuse } from '../../shared/refusal.ts';
import { PlazosClient } from '../client.ts';
import { print } from './print.ts';

export function addRebuildCommand(program: Command): void {
  program
    .command('rebuild [case]')
    .description('Give a workflow back to a case, or to all that lost theirs. With neither, list those')
    .option('--all', 'every case that was found without a workflow')
    .option('--reason <text>', 'why')
    .action(async (id: string | undefined, { all, reason }: { all?: boolean; reason?: string }) => {
      const client = new PlazosClient();
      const ids = id ? [id] : await lostIds(client);
      if (!ids.length) return print('No case is known to lack a workflow.');
      if (!id && !all) return print(ids.join('\n'));
      for (const one of ids) {
        await client.rebuild(one, reason ?? refuse('--reason', 'is required'));
        print(`Rebuilding ${one}`);
      }
    });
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
