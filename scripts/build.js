// Compiles the source into dist/, with the migrations and the workflow bundle that a worker loads.
import { spawnSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { bundleWorkflowCode, DefaultLogger } from '@temporalio/worker';

const path = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const { status } = spawnSync(process.execPath, [tsc, '-p', path('tsconfig.json')], { stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);

cpSync(path('store/migrations'), path('dist/store/migrations'), { recursive: true });
cpSync(path('operations/console/assets'), path('dist/operations/console/assets'), { recursive: true });

const { code } = await bundleWorkflowCode({
  workflowsPath: path('dist/workflows/index.js'),
  logger: new DefaultLogger('WARN'),
  // No module holds a workflow's state, so all workflows share one frozen copy instead of each loading five regimes.
  preloadModules: [path('dist/workflows/index.js')],
});
writeFileSync(path('dist/workflow-bundle.js'), code);
