// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work on a fresh clone.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

function run(doing, command, args) {
  console.error(`${doing}…`);
  const { status } = spawnSync(command, args, { stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/** Optional packages are other platforms' binaries, which npm leaves out. */
function isInstalled() {
  if (!existsSync('node_modules/.package-lock.json')) return false;
  const installed = readJson('node_modules/.package-lock.json').packages;
  return Object.entries(readJson('package-lock.json').packages).every(
    ([path, { version, optional }]) => !path || optional || (installed[path]?.version === version && existsSync(path)),
  );
}

/** By content, since a checkout or a copy changes the files' times. */
function fingerprint() {
  const sources = readJson('tsconfig.json').include.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((file) => join(folder, file)),
  );
  const hash = createHash('sha256');
  for (const file of [...sources.sort(), 'tsconfig.json', 'package-lock.json', 'scripts/build.js']) {
    if (statSync(file, { throwIfNoEntry: false })?.isFile()) hash.update(`${file}\0`).update(readFileSync(file));
  }
  return hash.digest('hex');
}

// npm's own `prepare` hook comes here after an install, which must not start another.
if (process.argv.includes('--no-install')) {
  if (!existsSync('node_modules/typescript')) {
    console.error('Not building: the development dependencies are not installed.');
    process.exit(0);
  }
} else if (!isInstalled()) {
  run('Installing dependencies', 'npm', ['ci', '--include=dev', '--no-audit', '--no-fund']);
}

const STAMP = 'dist/.sources';
const sources = fingerprint();
const BUNDLE = 'dist/workflow-bundle.js';
// A newer bundle means a build by hand, perhaps of other sources.
const isBuilt =
  [STAMP, BUNDLE].every(existsSync) &&
  readFileSync(STAMP, 'utf8') === sources &&
  statSync(STAMP).mtimeMs >= statSync(BUNDLE).mtimeMs;
if (!isBuilt) {
  rmSync(STAMP, { force: true });
  // A migration that is gone from the source must not stay behind and run.
  rmSync('dist/store/migrations', { recursive: true, force: true });
  run('Building', process.execPath, ['scripts/build.js']);
  writeFileSync(STAMP, sources);
}
