// npm run build && node test/bench/indexes.js [CASES]
// Fails if a query scans a large table, or reads as many rows as a tenth of the cases.
import { openDatabase } from '../../dist/store/database.js';
import { migrate } from '../../dist/store/migrate.js';
import { throwawayHome } from '../../dist/workers/embedded/home.js';
import { startPostgres } from '../../dist/workers/embedded/postgres-server.js';
import { examine, fill } from './query-plans.js';

const count = Number(process.argv[2] ?? 1_000_000);
if (!Number.isInteger(count) || count < 1000) throw new Error('CASES must be a whole number, 1000 or more.');

const home = await throwawayHome();
const postgres = await startPostgres(home);
const database = openDatabase(postgres.url);
try {
  await migrate(postgres.url);
  await fill(database, count);
  const findings = await examine(database);
  const isPoor = ({ scanned, rowsRead }) => scanned.length > 0 || rowsRead >= count / 10;
  for (const finding of findings) {
    const { question, scanned, rowsRead, ms } = finding;
    const figures = `${String(rowsRead).padStart(8)} rows ${String(ms).padStart(5)} ms`;
    console.log(`${isPoor(finding) ? 'POOR' : 'ok  '} ${figures}  ${question} ${scanned}`);
  }
  if (findings.some(isPoor)) process.exitCode = 1;
} finally {
  await database.end();
  await postgres.stop();
  await home.stop();
}
