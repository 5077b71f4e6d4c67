import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { refuse } from '../../shared/refusal.ts';
import { claimHome } from '../../workers/embedded/home.ts';
import { startPostgres } from '../../workers/embedded/postgres-server.ts';
import { findProgram, TEMPORAL_CLI } from '../../workers/embedded/temporal-programs.ts';
import { startTemporal } from '../../workers/embedded/temporal-server.ts';
import { withLifetime } from '../../workers/lifetime.ts';
import { checkPort } from '../../workers/ports.ts';
import { readSettings, type Settings } from '../../workers/settings.ts';

/** `plazos serve`: starts the servers that it has no address for, and the whole service on them. */
export async function serve(): Promise<void> {
  const settings = readSettings();
  const embedsPostgres = !settings.DATABASE_URL;
  // A profile that merely lies in the user's folder is not enough: it may be production's.
  const embedsTemporal = !(settings.TEMPORAL_ADDRESS ?? settings.TEMPORAL_PROFILE ?? settings.TEMPORAL_CONFIG_FILE);
  // A first download is long, and until the lifetime begins Ctrl-C ends it at once.
  if (embedsTemporal) await findProgram(TEMPORAL_CLI);

  await withLifetime(async (life) => {
    const home = embedsTemporal || embedsPostgres ? await life.own(claimHome(settings.PLAZOS_HOME)) : undefined;
    await checkPorts(settings, [
      'PLAZOS_PORT',
      ...(embedsTemporal ? (['PLAZOS_TEMPORAL_PORT', 'PLAZOS_TEMPORAL_UI_PORT'] as const) : []),
      ...(embedsPostgres ? (['PLAZOS_POSTGRES_PORT'] as const) : []),
    ]);

    const temporalPorts = { port: settings.PLAZOS_TEMPORAL_PORT, uiPort: settings.PLAZOS_TEMPORAL_UI_PORT };
    // The SDK loads while the servers start.
    const [postgres, temporal, { startWholeService }] = await Promise.all([
      home && embedsPostgres ? life.own(startPostgres(home, { port: settings.PLAZOS_POSTGRES_PORT })) : undefined,
      home && embedsTemporal ? life.own(startTemporal(home, temporalPorts)) : undefined,
      import('./whole-service.ts'),
    ]);
    // For psql, backups and `plazos keys --direct`.
    if (home && postgres) writeFileSync(join(home.path, 'database-url'), `${postgres.url}\n`, { mode: 0o600 });

    await startWholeService(life, settings, {
      databaseUrl: postgres?.url ?? settings.DATABASE_URL,
      embeddedTemporal: temporal?.address,
      temporalUiUrl: settings.PLAZOS_TEMPORAL_UI_URL ?? temporal?.uiUrl,
      home: home?.path,
    });
    await life.untilSignal();
  });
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
