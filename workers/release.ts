import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** The build writes these into `dist/`, which this finds from the source as well as from the compiled file. */
const built = (file: string): string =>
  fileURLToPath(new URL(import.meta.url.endsWith('.ts') ? `../dist/${file}` : `../${file}`, import.meta.url));

export const WORKFLOW_BUNDLE = built('workflow-bundle.js');

/** A digest of the code that decides cases. A case that another release stored is told again. */
export const RELEASE = readFileSync(built('release'), 'utf8');
