import { openDatabase } from '../../store/database.ts';
import { examine, fill } from '../bench/query-plans.js';
import { createDatabase } from '../support/servers.ts';

test('every list, filter, count and search has an index that serves it', async () => {
  const { url, database } = await createDatabase();
  await fill(database, 20_000);
  // At this size a scan may be cheapest. Told to avoid one, Postgres shows a missing index by the rows that it reads.
  const planned = openDatabase(`${url}&options=${encodeURIComponent('-c enable_seqscan=off -c random_page_cost=1.1')}`);
  const findings = await examine(planned);
  await Promise.all([database.end(), planned.end()]);
  expect(findings.length).toBeGreaterThan(50);
  expect(findings.filter(({ scanned, rowsRead }) => scanned.length || rowsRead > 4000)).toEqual([]);
});
