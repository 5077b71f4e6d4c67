import type { Command } from 'commander';
import type { ListedImport } from '../../shared/imports.ts';
import { Refusal } from '../../shared/refusal.ts';
import { PlazosClient, type Filter } from '../client.ts';
import { aligned, plain, print, printJson, printPage, shortTime, type Columns } from './print.ts';

const totalsText = (totals: ListedImport['totals']): string =>
  Object.entries(totals)
    .map(([field, total]) => `${field} ${total}`)
    .join(', ');

const IMPORTS: Columns<ListedImport> = {
  IMPORT: (one) => one.id,
  WHEN: (one) => shortTime(one.importedAt),
  WHO: (one) => one.actor,
  FILE: (one) => one.fileName,
  'SHA-256': (one) => one.digest.slice(0, 8),
  TYPE: (one) => one.type,
  ROWS: (one) => one.rows,
  NEW: (one) => one.stored,
  KNOWN: (one) => one.known,
  TOTALS: (one) => totalsText(one.totals),
  VOIDED: ({ voided, voiding }) => (voiding && !voiding.isFinished ? `${voided}, unfinished` : voided),
};

export function addImportsCommands(program: Command): void {
  const commands = program.command('imports').description('List imported files, or void one whole');
  commands
    .command('list', { isDefault: true })
    .description('List imports, newest first')
    .option('--limit <count>', 'the most on a page')
    .option('--after <next>', 'go on from the page before')
    .option('--json', 'print JSON')
    .action(async ({ json, ...filter }: Filter) =>
      printPage(await new PlazosClient().imports(filter), IMPORTS, !!json),
    );
  commands
    .command('show <id>')
    .description('Show one import, and what voiding it would take back')
    .option('--json', 'print JSON')
    .action(async (id: string, { json }: { json?: boolean }) => {
      const one = await new PlazosClient().import(id);
      return json ? printJson(one) : print(details(one));
    });
  commands
    .command('void <id>')
    .description('Void every event that an import stored. If the right file is to follow, engage the brake first')
    .requiredOption('--reason <text>', 'why')
    .option('--json', 'print JSON')
    .action(voidCommand);
}

function details({ voiding, ...one }: ListedImport): string {
  const beside = (totals: ListedImport['totals']): string => (totalsText(totals) ? ` (${totalsText(totals)})` : '');
  const lines = [
    ['Imported', `${shortTime(one.importedAt)} by ${one.actor}`],
    ['File', one.fileName ?? 'no name given'],
    ['SHA-256', one.digest],
    ['Type', one.type],
    ['Rows', `${one.rows}${beside(one.totals)}`],
    ['New', `${one.stored}${beside(one.storedTotals)}`],
    ['Subjects', one.subjects],
    ['Voided', `${one.voided}${voiding?.isFinished === false ? ', unfinished' : ''}`],
  ];
  if (voiding) lines.push(['Voiding', `${shortTime(voiding.at)} by ${voiding.actor}: ${voiding.reason}`]);
  return aligned(lines);
}

async function voidCommand(id: string, { reason, json }: { reason: string; json?: boolean }): Promise<void> {
  const client = new PlazosClient();
  const { isTTY } = process.stderr;
  let isUnderWay = false;
  const noteStop = (): void => {
    process.stderr.write(
      `${isTTY ? '\n' : ''}The import ${plain(id)} may be half voided. Repeat the command to finish.\n`,
    );
  };
  process.once('SIGINT', () => {
    noteStop();
    process.exit(130);
  });
  let voidedNow = 0;
  try {
    for (;;) {
      const step = await client.voidImport(id, reason);
      voidedNow += step.voidedNow;
      const progress = `${step.voided} of ${step.stored} events are voided`;
      if (step.isFinished) {
        if (isTTY) process.stderr.write('\r\x1b[K');
        return json ? printJson({ ...step, voidedNow }) : print(`${progress}, ${voidedNow} of them now.`);
      }
      isUnderWay = true;
      process.stderr.write(isTTY ? `\r\x1b[K${progress}…` : `${progress}…\n`);
    }
  } catch (error) {
    if (isUnderWay || (error instanceof Refusal && error.kind === 'unavailable')) noteStop();
    throw error;
  }
}
