// One Temporal and one Postgres serve the whole run. Jest does not compile this file, so it takes them from the build.
import { throwawayHome } from '../../dist/workers/embedded/home.js';
import { startPostgres } from '../../dist/workers/embedded/postgres-server.js';
import { startTemporal } from '../../dist/workers/embedded/temporal-server.js';

export default async function startServers() {
  const home = await throwawayHome();
  const starts = [startTemporal(home), startPostgres(home)];
  const stop = async () => {
    await Promise.allSettled(starts.map(async (start) => (await start).stop()));
    await home.stop();
  };
  globalThis.stopServers = stop;
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop().then(() => process.exit(1)));

  try {
    const [temporal, postgres] = await Promise.all(starts);
    process.env.TEST_TEMPORAL_ADDRESS = temporal.address;
    process.env.TEST_POSTGRES_URL = postgres.url;
  } catch (error) {
    await stop();
    throw error;
  }
}
