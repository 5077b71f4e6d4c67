// One process function, two hosts: a Temporal workflow, and plain code that needs no Temporal and writes nothing.
import { readActivities } from '../../activities/index.ts';
import { caseRef } from '../../shared/cases.ts';
import { processes } from '../../shared/catalogue.ts';
import { runCase } from '../../workers/plain.ts';
import { RELEASE } from '../../workers/release.ts';
import { examples, maltreated, rehearseInStretches } from '../support/histories.ts';
import { startEngine } from '../support/servers.ts';

/** `SEEDS=40 npm run jest -- hosts` looks further. */
const SEEDS = Number(process.env.SEEDS ?? 2);
const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1);

let engine;
const seen = new Set();
beforeAll(async () => void (engine = await startEngine()));
afterAll(() => engine.stop());

const rows = async (sql, ...values) => (await engine.database.query(sql, values)).rows;

/** The case from its first event, as if nothing were stored but its inbox. */
async function plainTimeline(ref) {
  const { loadCase } = readActivities(engine.database, RELEASE);
  const unwritten = async () => {
    const { rules, mail, applied } = await loadCase(ref, 0);
    const blank = { release: RELEASE, applied: 0, writes: 0, mark: null, memory: null };
    return { ...blank, rules, mail: { deliveries: [], accepted: Math.max(applied, mail.accepted) } };
  };
  const writes = await runCase(engine.database, ref, { now: Date.now() }, { loadCase: unwritten });
  return {
    stage: writes.at(-1).stage,
    steps: writes.flatMap(({ steps }) => steps).map(({ at, step, data }) => ({ at, step, data })),
  };
}

async function expectSameOnBothHosts(rehearsal) {
  const cases = await rows('SELECT * FROM cases WHERE rehearsal = $1', rehearsal);
  for (const { id, process, subject, key, stage } of cases) {
    seen.add(process);
    const stored = await rows(`SELECT * FROM steps WHERE case_id = $1 AND step <> 'case.rebuilt' ORDER BY number`, id);
    const steps = stored.map(({ at, step, data }) => ({ at: at.getTime(), step, data }));
    expect({ process, ...(await plainTimeline(caseRef(process, subject, key, rehearsal))) }).toEqual({
      process,
      stage,
      steps,
    });
  }
}

test.each(examples)('$name has the same timeline on both hosts', async (example) => {
  await expectSameOnBothHosts(await rehearseInStretches(engine.database, example, 0, 0));
});

test('the examples cover every process that does not drive batches', () => {
  expect(processes.filter(({ name, drivesBatches }) => !drivesBatches && !seen.has(name))).toEqual([]);
});

const seeds = Array.from({ length: SEEDS }, (_, index) => FIRST_SEED + index);
const histories = examples.flatMap((example) => seeds.map((seed) => ({ name: example.name, example, seed })));

// On every other seed, each stop is also an upgrade: all cases are told again, and must go on as if they had not been.
test.each(histories)(
  '$name, maltreated by seed $seed, has the same timeline on both hosts',
  async ({ example, seed }) => {
    const upgrade = (id) =>
      rows(`UPDATE mailboxes SET release = 'earlier' WHERE rehearsal = $1 AND $2`, id, seed % 2 === 0);
    await expectSameOnBothHosts(
      await rehearseInStretches(engine.database, maltreated(example, seed), seed, 4, upgrade),
    );
  },
);
