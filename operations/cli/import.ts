import { Option, type Command } from 'commander';

export function addImportCommand(program: Command): void {
  program
    .command('import')
    .description('Send one event for each row of a file: all of them or none')
    .argument('<type>', 'an event type, such as co.payment.received')
    .argument('<file>', 'CSV, xlsx or JSON Lines; - is standard input')
    .option('--dry-run', 'check the file and store nothing; needs no service')
    .option('--json', 'print {"rows", "stored", "known"}; in a dry run, the events, one a line')
    .addOption(new Option('--decimal <mark>', 'the decimal mark, where 1.234 is ambiguous').choices(['comma', 'point']))
    .addOption(new Option('--dates <order>', 'day or month first, where 02/03 is ambiguous').choices(['dmy', 'mdy']))
    .option('--sheet <name>', 'the sheet of a workbook that has several')
    .option('--ignore <headers>', 'columns to leave out, between commas', (more, all?: string) =>
      all ? `${all},${more}` : more,
    )
    .option('--reason <text>', 'the reason of rows that have none')
    .action(async (type: string, file: string, options: object) =>
      (await import('./import-file.ts')).importCommand(file, { ...options, type }),
    );
}
