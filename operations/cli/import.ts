import type { Command } from 'commander';
import { addFileOptions, ignoreOption } from './file-options.ts';

export function addImportCommand(program: Command): void {
  addFileOptions(program.command('import'))
    .description('Send one event for each row of a file: all of them or none')
    .argument('<type>', 'an event type, such as co.payment.received')
    .argument('<file>', 'CSV, xlsx or JSON Lines; - is standard input')
    .option('--dry-run', 'check the file and store nothing; needs no service')
    .option('--json', 'print {"id", "rows", "stored", "known"}; in a dry run, the events, one a line')
    .addOption(ignoreOption())
    .option('--reason <text>', 'the reason of rows that have none')
    .option('--file-name <name>', "its name in the list of imports, if not the file's own")
    .action(async (type: string, file: string, options: object) =>
      (await import('./import-file.ts')).importCommand(file, { ...options, type }),
    );
}
