import { constants } from 'node:os';
import { Refusal, type Problem } from '../../shared/refusal.ts';
import type { TimelineEntry } from '../../shared/views.ts';
import { throwawayHome } from '../../workers/embedded/home.ts';
import { startPostgres } from '../../workers/embedded/postgres-server.ts';
import { findProgram, TEMPORAL_CLI } from '../../workers/embedded/temporal-programs.ts';
import { startTemporal } from '../../workers/embedded/temporal-server.ts';
import { withLifetime, type Lifetime } from '../../workers/lifetime.ts';
import { plain, print, printJson } from '../cli/print.ts';
import { formatTimeline } from '../cli/timeline.ts';
import type { Connections } from '../service/connections.ts';
import { readJsonFile } from '../input/json.ts';
import { readScenario, rehearse, type Scenario } from './rehearse.ts';

const AT_ONCE = 16;

interface ScenarioFile {
  file: string;
  scenario: Scenario;
}

/** `plazos run`. It has servers of its own, and heeds no setting that names a running service. */
export async function run(files: string[], { json }: { json?: boolean }): Promise<void> {
  const scenarios = await readScenarios(files);
  await findProgram(TEMPORAL_CLI);

  const signal = await withLifetime(async (life) => {
    const { database, client } = await startThrowawayService(life);
    const outcomes: Promise<{ timeline: TimelineEntry[] } | Error>[] = [];
    for (const [index, { file, scenario }] of scenarios.entries()) {
      // The files that come next are rehearsed meanwhile.
      for (const next of scenarios.slice(outcomes.length, index + AT_ONCE)) {
        outcomes.push(rehearse(database, next.scenario, 'plazos', client).catch((error: Error) => error));
      }
      const outcome = await life.during(outcomes[index]!);
      if (outcome instanceof Error) {
        process.exitCode = 1;
        console.error(plain(`${file}: ${outcome.message}`));
        // The lines must still match the files one for one.
        if (json) printJson({ error: outcome.message });
      } else if (json) {
        printJson({ timeline: outcome.timeline });
      } else {
        const heading = plain(scenario.about ? `${file}: ${scenario.about}` : file);
        print(`${index ? '\n' : ''}${heading}\n\n${formatTimeline(outcome.timeline)}`);
      }
    }
  });
  if (signal) process.exitCode = 128 + constants.signals[signal];
}

/** Every fault of every file is told at once, before any server starts. */
async function readScenarios(files: string[]): Promise<ScenarioFile[]> {
  const scenarios: ScenarioFile[] = [];
  const problems: Problem[] = [];
  for (const file of files) {
    let json: unknown;
    try {
      json = await readJsonFile(file);
      scenarios.push({ file, scenario: readScenario(json) });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // A fault in reading already names the file.
      const place = (field: string): string => (json === undefined ? field : [file, field].filter(Boolean).join(': '));
      problems.push(...error.problems.map(({ field, message }) => ({ field: place(field), message })));
    }
  }
  if (problems.length) throw new Refusal(problems);
  return scenarios;
}

export async function startThrowawayService(life: Lifetime): Promise<Connections> {
  const home = await life.own(throwawayHome());
  // The SDK takes as long to load as the servers take to start, so both happen at once.
  const [postgres, temporal, { migrate }, { connect }, { startRelay }, { startWorker }] = await Promise.all([
    life.own(startPostgres(home)),
    life.own(startTemporal(home)),
    import('../../store/migrate.ts'),
    import('../service/connections.ts'),
    import('../../workers/relay.ts'),
    import('../../workers/worker.ts'),
  ]);
  const connections = await connect(life, postgres.url, temporal.address);
  const { database, client, target } = connections;
  await Promise.all([life.during(migrate(postgres.url)), life.own(startWorker(database, target))]);
  await life.own(startRelay(database, client, target.taskQueue));
  return connections;
}
