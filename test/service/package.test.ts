import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { eventTypes } from '../../shared/catalogue.ts';
import { linkLibraries } from '../../workers/embedded/postgres-programs.ts';

const folder = mkdtempSync(join(tmpdir(), 'plazos-package-'));
afterAll(() => rmSync(folder, { recursive: true }));

test('the tarball holds all that the commands read, and no source, test or data', () => {
  // A copy of the manifest without its scripts, so that packing cannot rebuild under the other tests.
  const copy = join(folder, 'copy');
  mkdirSync(copy);
  const entries = readdirSync('.').filter((name) => !['node_modules', '.git', '.plazos'].includes(name));
  execFileSync('cp', ['-R', ...entries, copy]);
  const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  const listing = execFileSync('npm', ['pack', '--dry-run', '--json'], { cwd: copy, encoding: 'utf8' });
  const packed = Object.values(JSON.parse(listing))[0].files.map(({ path }) => path);

  const inside = (source, prefix = '') => readdirSync(source).map((name) => `${prefix}${source}/${name}`);
  const needed = [
    'LICENSE',
    'bin/plazos.js',
    'dist/workflow-bundle.js',
    'dist/operations/library.js',
    'dist/operations/library.d.ts',
    ...inside('store/migrations', 'dist/'),
    ...inside('operations/console/assets', 'dist/'),
    ...inside('examples').filter((path) => path.endsWith('.json')),
  ];
  expect(needed.filter((path) => !packed.includes(path))).toEqual([]);
  expect(packed.filter((path) => !/^(bin|dist|docs|examples)\/[^.]/.test(path)).sort()).toEqual([
    'LICENSE',
    'README.md',
    'package.json',
  ]);
});

test('a strict project compiles against the package, with every event typed, and calculates a term', () => {
  const project = join(folder, 'project');
  mkdirSync(join(project, 'node_modules'), { recursive: true });
  symlinkSync(resolve('.'), join(project, 'node_modules/plazos'));
  writeFileSync(
    join(project, 'main.mts'),
    `import { calculate, PlazosClient, type EventName, type PlazosEvent } from 'plazos';
    const names: EventName[] = ${JSON.stringify([...eventTypes.keys(), 'plazos.task.decided', 'plazos.event.voided'])};
    // @ts-expect-error
    names.push('co.no.such-event');
    const envelope = { specversion: '1.0', source: 'test', id: '1', subject: '1', time: '' } as const;
    const closed: PlazosEvent = { ...envelope, type: 'ar.cycle.closed', data: { reason: 'Fin de mes' } };
    const send = (client: PlazosClient) => [
      client.send([closed, { ...envelope, type: 'co.payment.received', data: { paymentId: 'P', amount: '1' } }]),
      // @ts-expect-error
      client.send([{ ...envelope, type: 'co.payment.received', data: { paymentId: 'P' } }]),
    ];
    // @ts-expect-error
    const misspelt = () => calculate('term', { country: 'CO', from: '2026-03-30', businessDays: 5 }).result.lastDai;
    console.log(JSON.stringify(calculate('term', { country: 'CO', from: '2026-03-30', businessDays: 5 }).result));`,
  );
  const tsc = [resolve('node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext', '--skipLibCheck'];
  const inProject = { cwd: project, encoding: 'utf8' };
  expect(spawnSync(process.execPath, [...tsc, 'main.mts'], inProject)).toMatchObject({ stdout: '', status: 0 });
  // 31 March and 1, 6, 7 and 8 April: the 2nd and 3rd are Holy Thursday and Good Friday.
  expect(execFileSync(process.execPath, ['main.mjs'], inProject)).toContain('"2026-04-08"');
});

test("Postgres's libraries are linked when npm has not run their install script", () => {
  const root = join(folder, 'postgres');
  mkdirSync(join(root, 'native/lib'), { recursive: true });
  writeFileSync(join(root, 'native/lib/libpq.so.5.18'), 'library');
  const links = [{ source: 'native/lib/libpq.so.5.18', target: 'native/lib/libpq.so.5' }];
  writeFileSync(join(root, 'native/pg-symlinks.json'), JSON.stringify(links));
  linkLibraries(root);
  linkLibraries(root);
  expect(readFileSync(join(root, 'native/lib/libpq.so.5'), 'utf8')).toBe('library');
});
