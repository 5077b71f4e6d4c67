import { refuse } from '../../shared/refusal.ts';
import { ensureFirstKey } from '../../store/keys.ts';
import { pendingMigrations } from '../../store/migrate.ts';
import { withLifetime, type Lifetime } from '../../workers/lifetime.ts';
import { log } from '../../workers/log.ts';
import { checkPort } from '../../workers/ports.ts';
import { readSettings, type Settings } from '../../workers/settings.ts';
import { connect, type Connections } from './connections.ts';

/** `plazos api`. */
export async function runApi(): Promise<void> {
  const settings = readSettings();
  await checkPort('PLAZOS_PORT', settings.PLAZOS_PORT, settings.PLAZOS_HOST);
  await withLifetime(async (life) => {
    const { url } = await openApi(life, await connectMigrated(life, settings), settings);
    log.info(`The API is at ${url}`);
    await life.untilSignal();
  });
}

/** `plazos worker`. */
export async function runWorker(): Promise<void> {
  const settings = readSettings();
  const { PLAZOS_HOST: host, PLAZOS_WORKER_HEALTH_PORT: healthPort } = settings;
  if (healthPort) await checkPort('PLAZOS_WORKER_HEALTH_PORT', healthPort, host);
  await withLifetime(async (life) => {
    const { database, client, target } = await connectMigrated(life, settings);
    const { serveHealth, startEngine } = await import('../../workers/engine.ts');
    const engine = await life.own(startEngine(database, client, target, settings));
    if (healthPort) await life.own(serveHealth(engine, host, healthPort));
    log.info(`The worker is for the task queue ${target.taskQueue} in the namespace ${target.namespace}`);
    await life.untilSignal();
  });
}

/** The first key is made before the first request can come. `firstKey` is there only if this start made it. */
export async function openApi(
  life: Lifetime,
  { database, client }: Connections,
  settings: Settings,
): Promise<{ url: string; firstKey?: string }> {
  const { startApi } = await import('../api/server.ts');
  const { PLAZOS_HOST: host, PLAZOS_PORT: port, PLAZOS_TEMPORAL_UI_URL: temporalUiUrl, PLAZOS_API_KEY } = settings;
  const firstKey = await ensureFirstKey(database, PLAZOS_API_KEY);
  if (firstKey && !PLAZOS_API_KEY)
    console.log(`The first API key has every role. Keep it, as it is not shown again:\n\n  ${firstKey}\n`);
  const { url } = await life.own(startApi({ database, client, host, port, temporalUiUrl }));
  return { url, firstKey };
}

async function connectMigrated(life: Lifetime, settings: Settings): Promise<Connections> {
  const connections = await connect(life, settings.DATABASE_URL);
  const pending = await pendingMigrations(connections.database);
  if (pending.length) refuse('', `The database lacks the migration ${pending.join(', ')}. Run \`plazos migrate\`.`);
  return connections;
}
