import { proxyActivities, setCurrentDetails } from '@temporalio/workflow';
import type { BillingRunActivities } from '../../activities/buenos-aires/billing-run.ts';
import { billingRunWords as words } from '../../shared/buenos-aires/billing-run/words.ts';
import type { Cycle, CycleTotals } from '../../shared/buenos-aires/billing-run/index.ts';
import { DISTRIBUTORS_POLICY as clause } from '../../shared/rules.ts';
import { CaseFile } from '../kit/case-file.ts';
import type { Host } from '../kit/host.ts';

const { countCycle, rateBatch, totalCycle } = proxyActivities<BillingRunActivities>({
  startToCloseTimeout: '10 minutes',
  heartbeatTimeout: '10 seconds',
  retry: { initialInterval: '200 ms', maximumInterval: '15 seconds' },
});

/** A missing schedule sets thousands aside for one cause. Those beyond this share one task. */
const ACCOUNT_TASKS = 50;
const BATCHES_PER_REPORT = 5;
const choices = ['rate-again', 'dismiss'] as const;

interface Run {
  passes: number;
  isWanted: boolean;
  /** The pass under way. `after` is the last account done, so a later run of the workflow goes on from there. */
  pass?: { accounts: number; seen: number; after: string };
  /** Accounts with a task, and those that staff chose to leave as they are. */
  asked: string[];
  dismissed: string[];
}

type File = CaseFile<typeof words, Run>;

/** Rates a cycle's accounts, and goes over it again whenever billing or staff ask. */
export async function buenosAiresBillingRun(host: Host): Promise<void> {
  const file: File = await CaseFile.open<typeof words, Run>(host, {
    country: 'AR',
    words,
    blank: () => ({ passes: 0, isWanted: false, asked: [], dismissed: [] }),
    standing: ({ state, tasks }) => {
      if (state.pass || state.isWanted) return { stage: 'rating' };
      return tasks.open.length ? { stage: 'mending' } : { stage: state.passes ? 'rated' : 'new', closed: true };
    },
  });
  file.onEvent(() => {
    file.step('run.requested', clause);
    file.state.isWanted = true;
  });

  do {
    takeDecisions(file);
    if (file.state.pass || file.state.isWanted) await rateCycle(file);
  } while (await file.advance());
}

async function rateCycle(file: File): Promise<void> {
  const { state, ref } = file;
  const cycle: Cycle = { cycle: ref.subject, rehearsal: ref.rehearsal, knownBy: file.now };
  if (!state.pass) {
    const accounts = await countCycle.executeWithOptions({ summary: 'Count the accounts' }, [cycle]);
    state.pass = { accounts, seen: 0, after: '' };
    state.isWanted = false;
    file.step('run.started', clause, { pass: ++state.passes, accounts });
    await file.checkpoint();
  }

  const { pass } = state;
  for (let batches = 1; ; batches += 1) {
    const progress = `${pass.seen} of ${pass.accounts} accounts done`;
    setCurrentDetails(`**Rating the cycle**, pass ${state.passes}: ${progress}`);
    const summary = `Rate a batch, ${progress}`;
    const { seen, next } = await rateBatch.executeWithOptions({ summary }, [cycle, pass.after, file.rules.overrides]);
    if (next === undefined) break;
    pass.seen += seen;
    pass.after = next;
    if (batches % BATCHES_PER_REPORT) continue;
    file.step('run.progressed', clause, { seen: pass.seen, accounts: pass.accounts });
    await file.checkpoint();
  }

  const totals = await totalCycle.executeWithOptions({ summary: 'Add up' }, [cycle, state.dismissed, ACCOUNT_TASKS]);
  const { billed, total, setAside } = totals;
  file.step('run.finished', clause, { pass: state.passes, billed, total, setAside });
  state.pass = undefined;
  askStaff(file, totals);
}

/** Leaves open the tasks that the last pass calls for, and no others. */
function askStaff({ state, tasks }: File, { billed, setAside, problems, toReview }: CycleTotals): void {
  for (const key of state.asked) {
    const problem = problems.find(({ account }) => account === key)?.problem;
    if (problem !== tasks.get('account-set-aside', key)?.data.problem) tasks.drop('account-set-aside', key);
  }
  state.asked = problems.map(({ account }) => account);
  for (const { account, problem } of problems) {
    tasks.ask('account-set-aside', { key: account, clause, choices, data: { accountId: account, problem } });
  }

  const count = toReview - problems.length;
  if (count !== tasks.get('more-set-aside')?.data.count) tasks.drop('more-set-aside');
  if (count) tasks.ask('more-set-aside', { clause, choices, data: { count } });
  if (billed + setAside) tasks.drop('no-readings');
  else tasks.ask('no-readings', { clause, choices });
}

function takeDecisions({ state, tasks }: File): void {
  const take = (kind: keyof typeof words.tasks, key?: string): void => {
    const decision = tasks.get(kind, key)?.decision;
    if (decision === 'rate-again') state.isWanted = true;
    if (decision === 'dismiss' && key !== undefined) state.dismissed.push(key);
    if (decision) tasks.drop(kind, key);
  };
  for (const account of state.asked) take('account-set-aside', account);
  take('more-set-aside');
  take('no-readings');
}
