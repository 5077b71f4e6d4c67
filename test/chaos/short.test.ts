import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';

// The run waits on progress, not on the clock, so a busy machine only makes it longer.
const AT_MOST_MS = 540_000;

test(
  'cases end as if undisturbed, though every process is killed, workflows are ended and reset, and the receiver fails',
  async () => {
    const args = ['test/chaos/run.js', '--accounts', '28', '--rounds', '1'];
    const run = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'], timeout: AT_MOST_MS });
    const [report, [code]] = await Promise.all([text(run.stdout), once(run, 'exit')]);

    expect({ code, report }).toEqual({ code: 0, report: expect.not.stringContaining('FAILS') });
    expect(report.match(/^holds /gm)).toHaveLength(8);
    const meddled = JSON.parse(/(?<=workflows: ).*/.exec(report)![0]);
    expect(Object.values(meddled).map(Boolean)).toEqual([true, true, true, true, true]);
    expect(report.match(/(?<=kill -9 ).*/g)).toEqual(['worker 1', 'API', 'Temporal', 'worker 2', 'Postgres']);
  },
  AT_MOST_MS + 60_000,
);
