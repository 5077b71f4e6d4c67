import type { Command } from 'commander';

/** The commands that start processes. Each loads its code when called, so the others stay quick to start. */
export function addServiceCommands(program: Command): void {
  program
    .command('serve')
    .description('Run the whole service, on an embedded Temporal and Postgres unless it is given addresses')
    .action(async () => (await import('../service/serve.ts')).serve());
  program
    .command('run')
    .description('Rehearse scenarios and print their timelines; needs no running service')
    .argument('<files...>', 'scenario files: {"until", "events", "settings"?}')
    .option('--json', 'print one line of JSON for each file')
    .action(async (files: string[], options: { json?: boolean }) =>
      (await import('../rehearsals/run.ts')).run(files, options),
    );
  program
    .command('migrate')
    .description("Bring DATABASE_URL up to date and register Temporal's search attributes")
    .action(async () => (await import('../service/migrate.ts')).migrateAll());
  program
    .command('api')
    .description('Run the HTTP API alone, on DATABASE_URL')
    .action(async () => (await import('../service/services.ts')).runApi());
  program
    .command('worker')
    .description('Run a worker, relay and webhook sender alone, on DATABASE_URL and TEMPORAL_ADDRESS')
    .action(async () => (await import('../service/services.ts')).runWorker());
}
