// Compiles the source into dist/, with the migrations and the workflow bundle that a worker loads.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { bundleWorkflowCode, DefaultLogger } from '@temporalio/worker';

const path = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const { status } = spawnSync(process.execPath, [tsc, '-p', path('tsconfig.json')], { stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);

cpSync(path('store/migrations'), path('dist/store/migrations'), { recursive: true });
cpSync(path('operations/console/assets'), path('dist/operations/console/assets'), { recursive: true });

// A release is whatever may change what a case decides, so nobody has to remember to raise a number.
const digest = createHash('sha256');
for (const folder of ['shared', 'workflows', 'activities']) {
  const files = readdirSync(path(folder), { recursive: true }).filter((file) => file.endsWith('.ts'));
  for (const file of files.sort()) digest.update(readFileSync(path(`${folder}/${file}`)));
}
const release = digest.digest('hex').slice(0, 12);
writeFileSync(path('dist/release'), release);

const defineRelease = (compiler) =>
  new compiler.webpack.DefinePlugin({ PLAZOS_RELEASE: JSON.stringify(release) }).apply(compiler);
const { code } = await bundleWorkflowCode({
  workflowsPath: path('dist/workflows/index.js'),
  logger: new DefaultLogger('WARN'),
  // No module holds a workflow's state, so all workflows share one frozen copy instead of each loading five regimes.
  preloadModules: [path('dist/workflows/index.js')],
  webpackConfigHook: (config) => ({ ...config, plugins: [...config.plugins, defineRelease] }),
});
writeFileSync(path('dist/workflow-bundle.js'), code);
