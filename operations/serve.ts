import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { msToTs } from '@temporalio/common';
import { refuse } from '../shared/refusal.ts';
import { migrate } from '../store/migrate.ts';
import { claimHome } from '../workers/embedded/home.ts';
import { startPostgres } from '../workers/embedded/postgres-server.ts';
import { findProgram, TEMPORAL_CLI } from '../workers/embedded/temporal-programs.ts';
import { startTemporal } from '../workers/embedded/temporal-server.ts';
import { startEngine } from '../workers/engine.ts';
import { withLifetime, type Lifetime } from '../workers/lifetime.ts';
import { log } from '../workers/log.ts';
import { checkPort } from '../workers/ports.ts';
import { readSettings, type Settings } from '../workers/settings.ts';
import { aligned, print } from './cli/print.ts';
import { connect, type Connections } from './connections.ts';
import { readJsonFile } from './json.ts';
import { prepareNamespace } from './migrate.ts';
import { readScenario, rehearse } from './rehearse.ts';
import { openApi } from './services.ts';

const EXAMPLES = fileURLToPath(new URL('../../examples', import.meta.url));
/** How long Temporal UI shows a closed run. The development server's own choice is one day. */
const RETENTION = '90 days';

/** Where the servers are. `temporalAddress` is the embedded one's alone. */
interface Servers {
  databaseUrl?: string;
  temporalAddress?: string;
  temporalUiUrl?: string;
  home?: string;
}

/** `plazos serve`. */
export async function serve(): Promise<void> {
  const settings = readSettings();
  // A profile that merely lies in the user's folder is not enough: it may be production's.
  const embedsTemporal = !(settings.TEMPORAL_ADDRESS ?? settings.TEMPORAL_PROFILE ?? settings.TEMPORAL_CONFIG_FILE);
  // A first download is long, and until the lifetime begins Ctrl-C ends it at once.
  if (embedsTemporal) await findProgram(TEMPORAL_CLI);

  await withLifetime(async (life) => {
    const servers = await startServers(life, settings, embedsTemporal);
    const connections = await connect(life, servers.databaseUrl, servers.temporalAddress);
    const { databaseUrl, database, client, target } = connections;
    await life.during(migrate(databaseUrl));
    if (embedsTemporal) await life.during(raiseRetention(connections));

    await life.own(startEngine(database, client, target, settings));
    const api = await openApi(life, connections, { ...settings, PLAZOS_TEMPORAL_UI_URL: servers.temporalUiUrl });
    const temporalIsReady = embedsTemporal || (await life.during(tryNamespace(connections)));
    if (api.firstKey && temporalIsReady) await life.during(rehearseExamples(connections));

    // A key that came from the settings is the user's secret, and is not echoed.
    print(welcome(api.url, servers, connections, settings.PLAZOS_API_KEY ? undefined : api.firstKey));
    await life.untilSignal();
  });
}

async function startServers(life: Lifetime, settings: Settings, embedsTemporal: boolean): Promise<Servers> {
  const embedsPostgres = !settings.DATABASE_URL;
  const home = embedsTemporal || embedsPostgres ? await life.own(claimHome(settings.PLAZOS_HOME)) : undefined;
  await checkPorts(settings, [
    'PLAZOS_PORT',
    ...(embedsTemporal ? (['PLAZOS_TEMPORAL_PORT', 'PLAZOS_TEMPORAL_UI_PORT'] as const) : []),
    ...(embedsPostgres ? (['PLAZOS_POSTGRES_PORT'] as const) : []),
  ]);

  const temporalPorts = { port: settings.PLAZOS_TEMPORAL_PORT, uiPort: settings.PLAZOS_TEMPORAL_UI_PORT };
  const [postgres, temporal] = await Promise.all([
    home && embedsPostgres ? life.own(startPostgres(home, { port: settings.PLAZOS_POSTGRES_PORT })) : undefined,
    home && embedsTemporal ? life.own(startTemporal(home, temporalPorts)) : undefined,
  ]);
  // For psql, backups and `plazos keys --direct`.
  if (home && postgres) writeFileSync(join(home.path, 'database-url'), `${postgres.url}\n`, { mode: 0o600 });
  return {
    databaseUrl: postgres?.url ?? settings.DATABASE_URL,
    temporalAddress: temporal?.address,
    temporalUiUrl: settings.PLAZOS_TEMPORAL_UI_URL ?? temporal?.uiUrl,
    home: home?.path,
  };
}

async function checkPorts(settings: Settings, names: Extract<keyof Settings, `${string}_PORT`>[]): Promise<void> {
  for (const name of names) {
    const port = settings[name];
    if (!port) continue;
    const twin = names.find((other) => other !== name && settings[other] === port);
    if (twin) refuse('', `${name} and ${twin} are both ${port}. Set one of them to another port.`);
    await checkPort(name, port, name === 'PLAZOS_PORT' ? settings.PLAZOS_HOST : undefined);
  }
}

async function raiseRetention({ client, target }: Connections): Promise<void> {
  const config = { workflowExecutionRetentionTtl: msToTs(RETENTION) };
  await client.workflowService.updateNamespace({ namespace: target.namespace, config });
}

/** The service takes events whatever the state of someone else's Temporal. */
async function tryNamespace(connections: Connections): Promise<boolean> {
  try {
    await prepareNamespace(connections);
    return true;
  } catch (error) {
    log.warn(`${(error as Error).message}\nEvents wait in the inbox. A new namespace needs \`plazos migrate\`.`);
    return false;
  }
}

/** The examples are there to be looked at, so one that fails does not stop the service. */
async function rehearseExamples({ database, client }: Connections): Promise<void> {
  const names = readdirSync(EXAMPLES).filter((name) => name.endsWith('.json'));
  const rehearsed = await Promise.all(
    names.map(async (name) => {
      try {
        const scenario = readScenario(await readJsonFile(join(EXAMPLES, name)));
        const { id, timeline } = await rehearse(database, scenario, 'plazos', client);
        return [[`  examples/${name}`, `${timeline.length} steps`, `/v1/rehearsals/${id}`]];
      } catch (error) {
        log.warn(`examples/${name} was not rehearsed: ${(error as Error).message}`);
        return [];
      }
    }),
  );
  print(`Rehearsed the examples:\n\n${aligned(rehearsed.flat())}\n`);
}

function welcome(listening: string, servers: Servers, { target }: Connections, key?: string): string {
  const url = listening.replace(/\/\/(0\.0\.0\.0|\[::\]):/, '//127.0.0.1:');
  const addresses = [
    ['  API', url],
    ['  Temporal UI', servers.temporalUiUrl],
    ['  Temporal', target.connection.address],
    ['  Data', servers.home],
  ].filter(([, address]) => address);
  const request = (bearer: string): string => `  curl -H "Authorization: Bearer ${bearer}" ${url}/v1/rehearsals`;
  const invitation = key
    ? ['Try:', request(key)]
    : ['Try:', `  curl ${url}/health`, 'And with your key in PLAZOS_API_KEY:', request('$PLAZOS_API_KEY')];
  return ['Plazos is running. Ctrl-C stops it.', aligned(addresses), ...invitation].join('\n\n') + '\n';
}
