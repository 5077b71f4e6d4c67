import { Option, type Command } from 'commander';

/** How to read a CSV or xlsx file, where it does not show that itself. */
export function addFileOptions(command: Command): Command {
  return command
    .addOption(new Option('--decimal <mark>', 'the decimal mark, where 1.234 is ambiguous').choices(['comma', 'point']))
    .addOption(new Option('--dates <order>', 'day or month first, where 02/03 is ambiguous').choices(['dmy', 'mdy']))
    .option('--sheet <name>', 'the sheet of a workbook that has several');
}

export const ignoreOption = (): Option =>
  new Option('--ignore <headers>', 'columns to leave out, between commas').argParser((more, all?: string) =>
    all ? `${all},${more}` : more,
  );
