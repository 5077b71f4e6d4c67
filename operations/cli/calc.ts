import type { Command } from 'commander';
import { calculate, calculationNamed, calculations } from '../../activities/calculations.ts';
import type { Calculated } from '../../shared/cases.ts';
import { parse } from '../../shared/fields.ts';
import { refuse } from '../../shared/refusal.ts';
import type { Overrides } from '../../shared/rules.ts';
import { checkWorkingHours, readSettings, settings, withChanges } from '../../shared/settings.ts';
import { readJsonFile } from '../input/json.ts';
import { withSchedules } from '../input/priced-input.ts';
import { aligned, plain, print, printJson, printPage } from './print.ts';

interface Options {
  json?: boolean;
  example?: boolean;
  settings?: string;
  schedules?: string;
}

export function addCalcCommand(program: Command): void {
  program
    .command('calc')
    .description('Run one calculation, with no server')
    .argument('[name]', 'the calculation; without it, they are listed')
    .argument('[file]', 'its input in JSON; - is standard input')
    .option('--example', 'print a valid input')
    .option('--settings <file>', "rule values and holidays, written like a scenario's settings")
    .option('--schedules <file>', 'for ar.bill, a CSV or xlsx of prices, used if the input has none')
    .option('--json', 'print {"result", "steps"}')
    .action(calc);
}

async function calc(name: string | undefined, file: string | undefined, options: Options): Promise<void> {
  if (name === undefined) {
    const items = Object.entries(calculations).map(([name, { title }]) => ({ name, title: title[1] }));
    return printPage({ items, next: null }, { NAME: (one) => one.name, COMPUTES: (one) => one.title }, options.json);
  }
  const { example } = calculationNamed(name);
  if (options.example) return print(JSON.stringify(example, null, 2));
  if (!file) refuse('file', `is required. \`plazos calc ${name} --example\` prints an input to start from`);
  const overrides = options.settings ? await readOverridesFile(options.settings) : undefined;
  const input = await withSchedules(name, await readJsonFile(file), async (category) => {
    if (!options.schedules) return [];
    const { readScheduleFile } = await import('../files/schedule-file.ts');
    return (await readScheduleFile(options.schedules)).flatMap((one) =>
      one.category === category ? one.schedule : [],
    );
  });
  const calculated = calculate(name, input, overrides);
  return options.json ? printJson(calculated) : print(explain(calculated));
}

export async function readOverridesFile(path: string): Promise<Overrides> {
  return checkWorkingHours(withChanges(readSettings(parse(settings, await readJsonFile(path), 'settings'))));
}

function explain({ result, steps }: Calculated): string {
  const lines = steps.flatMap(({ name, formula, inputs, value, clause }) => {
    const given = Object.entries(inputs).map(([input, value]) => `${input} = ${plain(value)}`);
    return [`${name} = ${value}  [${clause}]`, `    ${formula}${given.length ? `, with ${given.join(', ')}` : ''}`];
  });
  return [...lines.map(plain), '', 'Result', aligned(leaves(result, '').map((row) => ['', ...row]))].join('\n');
}

function leaves(value: unknown, path: string): [string, unknown][] {
  if (typeof value !== 'object' || !value || !Object.keys(value).length) return [[path, value]];
  return Object.entries(value).flatMap(([key, inner]) =>
    leaves(inner, Array.isArray(value) ? `${path}[${key}]` : path ? `${path}.${key}` : key),
  );
}
