import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const LAYERS = ['shared', 'workflows', 'activities', 'store', 'workers', 'operations'];

/** The import table of docs/changing/architecture.md: `folder` may reach `allowed` and no other layer. */
function layer(folder, allowed, more = []) {
  const closed = LAYERS.filter((other) => other !== folder && !allowed.includes(other));
  const message = `${folder}/ may import only: ${allowed.join(', ') || 'nothing of ours'}.`;
  return {
    files: [`${folder}/**`],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        { patterns: [{ regex: `^(\\.\\./)+(${closed.join('|')})/`, message }, ...more] },
      ],
    },
  };
}

const noInputOutput = { regex: '^(node:|pg$|date-holidays$)', message: 'This code runs in the workflow sandbox.' };
const activityTypes = { regex: '^(\\.\\./)+activities/', allowTypeImports: true, message: 'Import types only.' };

const engine = { regex: '^@temporalio/', message: 'A process reaches Temporal through its host.' };
const TEMPORAL_WORKFLOW_FILES = [
  'workflows/kit/temporal-host.ts',
  'workflows/kit/activities.ts',
  'workflows/cycle/*.ts',
  'workflows/buenos-aires/billing-run.workflow.ts',
];

const ROOT = import.meta.dirname;

/** A process is an innermost folder of shared/ that has an index.ts: `peru/refund`, `colombia-losses`. */
function processesIn(folder) {
  return readdirSync(join(ROOT, 'shared', folder))
    .map((name) => (folder ? `${folder}/${name}` : name))
    .filter((path) => existsSync(join(ROOT, 'shared', path, 'index.ts')))
    .flatMap((path) => {
      const inner = processesIn(path);
      return inner.length ? inner : [path];
    });
}

const PROCESSES = processesIn('');
const pathsOf = (name) => [`shared/${name}`, `workflows/${name}`, `workflows/${name}.workflow.ts`];

/** `files` may import nothing that belongs to one of `processes`. */
function keptFrom(processes, files, ignores = []) {
  const message = 'That belongs to another process. Move what both need one level up.';
  const zones = [{ target: '.', from: processes.flatMap(pathsOf), message }];
  return { files, ignores, rules: { 'import-x/no-restricted-paths': ['error', { basePath: ROOT, zones }] } };
}

const LISTS_OF_PROCESSES = ['**/index.ts', 'shared/catalogue.ts', 'shared/event-inputs.ts', 'workflows/processes.ts'];

export default defineConfig(
  { ignores: ['dist/', '.plazos/', 'coverage/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: LAYERS.map((folder) => `${folder}/**/*.{ts,tsx}`),
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      'no-restricted-globals': ['error', { name: 'parseFloat', message: 'Money and energy are decimals.' }],
    },
  },
  {
    files: LAYERS.map((folder) => `${folder}/**/*.{ts,tsx}`),
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/resolver-next': [createNodeResolver()],
    },
    rules: { 'import-x/no-cycle': ['error', { includeTypes: true, ignoreExternal: true }] },
  },
  keptFrom(PROCESSES, ['{shared,workflows}/**/*.ts'], LISTS_OF_PROCESSES),
  PROCESSES.map((name) =>
    keptFrom(
      PROCESSES.filter((other) => other !== name),
      [`{shared,workflows}/${name}/**/*.ts`, `workflows/${name}.workflow.ts`],
    ),
  ),
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
  layer('shared', [], [noInputOutput, engine]),
  layer('workflows', ['shared', 'activities'], [noInputOutput, activityTypes, engine]),
  { ...layer('workflows', ['shared', 'activities'], [noInputOutput, activityTypes]), files: TEMPORAL_WORKFLOW_FILES },
  layer('activities', ['shared', 'store']),
  layer('store', ['shared']),
  layer('workers', ['shared', 'workflows', 'activities', 'store']),
);
