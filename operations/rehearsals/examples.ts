import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readJsonFile } from '../input/json.ts';
import { readScenario, type Scenario } from './rehearse.ts';

// Beside the source, and one level further up from dist/.
export const EXAMPLES = fileURLToPath(
  new URL(import.meta.url.endsWith('.ts') ? '../../examples' : '../../../examples', import.meta.url),
);

export const exampleNames = (): string[] => readdirSync(EXAMPLES).filter((name) => name.endsWith('.json'));

export async function readExample(name: string): Promise<Scenario> {
  return readScenario(await readJsonFile(join(EXAMPLES, name)));
}
