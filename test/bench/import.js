// Peak memory and time of importing a million payments: node test/bench/import.js [csv|xlsx] [ROWS] [import|void]
// `import` leaves out the dry run. `void` does too, and then voids the import and imports the file again.
// Linux, after `npm run build`. The service is `plazos api` on DATABASE_URL, or else `plazos serve` in a new folder.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, createWriteStream, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { PlazosClient } from '../../dist/operations/client.js';
import { csvStream, xlsxStream } from '../../dist/operations/files/export.js';
import { freePort } from '../../dist/workers/ports.js';

const [format = 'csv', count = 1_000_000, only] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), 'plazos-bench-'));
chmodSync(folder, 0o755);
const env = {
  PLAZOS_API_KEY: randomUUID(),
  ...process.env,
  PLAZOS_HOME: join(folder, 'home'),
  PLAZOS_URL: '',
  PLAZOS_PORT: await freePort(),
  PLAZOS_TEMPORAL_PORT: await freePort(),
  PLAZOS_TEMPORAL_UI_PORT: await freePort(),
};

function proc(path) {
  try {
    return readFileSync(`/proc/${path}`, 'utf8');
  } catch {
    return '';
  }
}
const peakOf = (pid) => Math.round(((/VmHWM:\s+(\d+)/.exec(proc(`${pid}/status`))?.[1] ?? 0) * 1024) / 1e6);

function plazos(...args) {
  const child = spawn(process.execPath, ['bin/plazos.js', ...args], { env, stdio: ['ignore', 'inherit', 'inherit'] });
  const command = { child, ended: once(child, 'exit'), megabytes: 0, importer: 0 };
  const watch = setInterval(() => {
    command.megabytes = peakOf(child.pid) || command.megabytes;
    const importer = proc(`${child.pid}/task/${child.pid}/children`)
      .split(' ')
      .find((pid) => pid && proc(`${pid}/cmdline`).includes('import-process'));
    command.importer = Math.max(command.importer, importer ? peakOf(importer) : 0);
  }, 100);
  child.on('exit', () => clearInterval(watch));
  return command;
}

async function timed(what, ...args) {
  const started = Date.now();
  const [code] = await plazos(...args).ended;
  process.exitCode ||= code;
  console.log(`${what}: ${Math.round((Date.now() - started) / 1000)} s`);
}

const columns = [
  { header: 'Cuenta', value: (row) => String(row).padStart(8, '0') },
  { header: 'Fecha', kind: 'date', value: (row) => `2026-03-${10 + (row % 19)}` },
  { header: 'Pago', value: (row) => `P-${row}` },
  { header: 'Valor', kind: 'number', value: (row) => `${50_000 + row}.25` },
];
function* rows() {
  for (let row = 1; row <= Number(count); row += 1) yield row;
}
const file = join(folder, `payments.${format}`);
await pipeline((format === 'csv' ? csvStream : xlsxStream)(columns, rows()), createWriteStream(file));
console.log(`${count} rows, ${Math.round(statSync(file).size / 1e6)} MB of ${format}`);

const service = plazos(env.DATABASE_URL ? 'api' : 'serve');
try {
  const isUp = () =>
    fetch(`http://127.0.0.1:${env.PLAZOS_PORT}/health`).then(
      ({ ok }) => ok,
      () => false,
    );
  while (service.child.exitCode === null && !(await isUp())) await setTimeout(200);
  console.log(`service before: ${service.megabytes} MB`);
  await Promise.all(
    (only ? [[]] : [['--dry-run'], []]).map(async (options) => {
      const started = Date.now();
      const command = plazos('import', 'co.payment.received', file, ...options);
      const [code] = await command.ended;
      process.exitCode ||= code;
      const took = `${Math.round((Date.now() - started) / 1000)} s, command ${command.megabytes} MB`;
      console.log(
        options.length
          ? `dry run: ${took}`
          : `import: ${took}, the service's import process ${service.importer} MB, the rest of the service ${service.megabytes} MB`,
      );
    }),
  );
  if (only === 'void') {
    const [{ id }] = (await new PlazosClient(env).imports()).items;
    await timed('voiding', 'imports', 'void', id, '--reason', 'Benchmark');
    await timed('importing again', 'import', 'co.payment.received', file);
  }
} finally {
  service.child.kill();
  await service.ended;
  rmSync(folder, { recursive: true });
}
