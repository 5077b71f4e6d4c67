import js from '@eslint/js';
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
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
  layer('shared', [], [noInputOutput]),
  layer('workflows', ['shared', 'activities'], [noInputOutput, activityTypes]),
  layer('activities', ['shared', 'store']),
  layer('store', ['shared']),
  layer('workers', ['shared', 'workflows', 'activities', 'store']),
);
