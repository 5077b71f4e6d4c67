import { userInfo } from 'node:os';
import type { Command } from 'commander';
import { parse } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import { newKey, revocation } from '../../shared/requests.ts';
import { ROLES } from '../../shared/roles.ts';
import type { KeyView } from '../../shared/views.ts';
import { PlazosClient } from '../client.ts';
import { print, printJson, printPage, table, type Columns } from './print.ts';

const KEYS: Columns<KeyView> = {
  NAME: (key) => key.name,
  ROLES: (key) => key.roles.join(', '),
  CREATED: (key) => `${key.createdAt.slice(0, 10)} by ${key.createdBy}: ${key.createdFor}`,
  REVOKED: (key) => key.revokedAt && `${key.revokedAt.slice(0, 10)} by ${key.revokedBy}: ${key.revokedFor}`,
};

interface Options {
  roles: string;
  reason: string;
  direct?: boolean;
  json?: boolean;
}

type Keys = Pick<PlazosClient, 'keys' | 'createKey' | 'revokeKey'>;

export function addKeyCommands(program: Command): void {
  const keyCommands = program.command('keys').description('List, create or revoke API keys');
  const command = (usage: string, description: string): Command =>
    keyCommands
      .command(usage, { isDefault: usage === 'list' })
      .description(description)
      .option('--direct', 'use the database at DATABASE_URL, with no key and no API')
      .option('--json', 'print JSON');

  command('list', 'List the keys').action(async (options: Options) => {
    printPage(await withKeys(options, (keys) => keys.keys()), KEYS, options.json);
  });
  command('create <name>', 'Create a key and print it, this once')
    .requiredOption('--roles <roles>', `any of ${ROLES.join(',')}`)
    .requiredOption('--reason <text>', 'why')
    .action(async (name: string, options: Options) => {
      const wanted = parse(newKey, { name, roles: options.roles.split(/\s*,\s*/), reason: options.reason });
      const created = await withKeys(options, (keys) => keys.createKey(wanted));
      return options.json ? printJson(created) : print(created.key);
    });
  command('revoke <name>', 'Revoke a key')
    .requiredOption('--reason <text>', 'why')
    .action(async (name: string, options: Options) => {
      const { reason } = parse(revocation, { reason: options.reason });
      const revoked = await withKeys(options, (keys) => keys.revokeKey(name, reason));
      return options.json ? printJson(revoked) : print(table([revoked], KEYS));
    });
}

async function withKeys<T>({ direct }: Options, work: (keys: Keys) => Promise<T>): Promise<T> {
  if (!direct) return work(new PlazosClient());
  const { openDatabase } = await import('../../store/database.ts');
  const store = await import('../../store/keys.ts');
  const database = openDatabase(process.env.DATABASE_URL || refuse('DATABASE_URL', 'is not set'));
  // No key's name has a colon, so this cannot be taken for one.
  const actor = `shell:${process.env.USER ?? userInfo().username}`;
  try {
    await database.query('SELECT FROM api_keys LIMIT 1').catch((error: NodeJS.ErrnoException) => {
      refuse('DATABASE_URL', `gives no migrated database (${error.message || error.code})`);
    });
    return await work({
      keys: async () => ({ items: await store.listKeys(database), next: null }),
      createKey: (key) => store.createKey(database, key, actor),
      revokeKey: (name, reason) => store.revokeKey(database, name, actor, reason),
    });
  } finally {
    await database.end();
  }
}
