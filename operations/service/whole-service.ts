import { existsSync } from 'node:fs';
import { msToTs } from '@temporalio/common';
import { migrate } from '../../store/migrate.ts';
import { startEngine } from '../../workers/engine.ts';
import type { Lifetime } from '../../workers/lifetime.ts';
import { log } from '../../workers/log.ts';
import type { Settings } from '../../workers/settings.ts';
import { aligned, print } from '../cli/print.ts';
import { connect, type Connections } from './connections.ts';
import { exampleNames, EXAMPLES, readExample } from '../rehearsals/examples.ts';
import { prepareNamespace } from './migrate.ts';
import { rehearse } from '../rehearsals/rehearse.ts';
import { openApi } from './services.ts';

/** How long Temporal UI shows a closed run. The development server's own choice is one day. */
const RETENTION = '90 days';

interface Servers {
  databaseUrl?: string;
  embeddedTemporal?: string;
  temporalUiUrl?: string;
  home?: string;
}

/** Migrations, worker and API in one process, with the examples on a first start. Prints where to find it all. */
export async function startWholeService(life: Lifetime, settings: Settings, servers: Servers): Promise<void> {
  const connections = await connect(life, servers.databaseUrl, servers.embeddedTemporal);
  const { databaseUrl, database, client, target } = connections;
  await life.during(migrate(databaseUrl));
  if (servers.embeddedTemporal) await life.during(raiseRetention(connections));

  await life.own(startEngine(database, client, target, settings));
  const api = await openApi(life, connections, { ...settings, PLAZOS_TEMPORAL_UI_URL: servers.temporalUiUrl });
  const temporalIsReady = servers.embeddedTemporal || (await life.during(tryNamespace(connections)));
  if (api.firstKey && temporalIsReady && existsSync(EXAMPLES)) await life.during(rehearseExamples(connections));

  // A key that came from the settings is the user's secret, and is not echoed.
  print(welcome(api.url, servers, connections, settings.PLAZOS_API_KEY ? undefined : api.firstKey));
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
  const names = exampleNames();
  const rehearsed = await Promise.all(
    names.map(async (name) => {
      try {
        const scenario = await readExample(name);
        const { id, timeline } = await rehearse(database, scenario, 'plazos', client);
        return [[`  examples/${name}`, `${timeline.length} steps`, `/v1/rehearsals/${id}`]];
      } catch (error) {
        if (!database.ending) log.warn(`examples/${name} was not rehearsed: ${(error as Error).message}`);
        return [];
      }
    }),
  );
  print(`Rehearsed the examples:\n\n${aligned(rehearsed.flat())}\n`);
}

function welcome(listening: string, servers: Servers, { target }: Connections, key?: string): string {
  const url = listening.replace(/\/\/(0\.0\.0\.0|\[::\]):/, '//127.0.0.1:');
  const addresses = [
    ['  Console', `${url}/`],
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
