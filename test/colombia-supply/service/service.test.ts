import { readFileSync } from 'node:fs';
import { run } from './setup.ts';

// An engine takes seconds to start, so these short processes share one.
import './connection.scenarios.ts';
import './meter.scenarios.ts';
import './works.scenarios.ts';
import './disturbance.scenarios.ts';
import './measurement.scenarios.ts';
import './outage.scenarios.ts';
import './lease.scenarios.ts';
import './clearance.scenarios.ts';
import './retailer-change.scenarios.ts';

test('the example opens every process with no event out of place', async () => {
  const t = await run('03-18', JSON.parse(readFileSync('examples/colombia-service.json', 'utf8')).events);
  expect(t.tasks).not.toContain('unexpected-event');
  expect(t.letters).toEqual(
    expect.arrayContaining(['feasibility', 'warranty', 'works', 'disturbance', 'schedule', 'cleared', 'change']),
  );
});
