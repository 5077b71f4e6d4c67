import {
  ActivityFailure,
  ApplicationFailure,
  condition,
  continueAsNew,
  defineQuery,
  defineSignal,
  proxySinks,
  setCurrentDetails,
  setHandler,
  upsertSearchAttributes,
  workflowInfo,
} from '@temporalio/workflow';
import type { CalculationName, InputOf, ResultOf } from '../../activities/calculations.ts';
import type { Schedule, SchedulesWanted } from '../../shared/buenos-aires/schemas.ts';
import {
  MAIL_SIGNAL,
  SEARCH_ATTRIBUTES,
  STATUS_QUERY,
  type Alarm,
  type Calculated,
  type CaseRef,
  type CaseWrite,
  type Consultation,
  type ConsultedCase,
  type Mail,
  type RecalledEvent,
  type Recollection,
  type StoredCase,
  type VersionedOverrides,
  type WriteReceipt,
} from '../../shared/cases.ts';
import { Refusal, type Problem } from '../../shared/refusal.ts';
import type { Past } from '../../shared/retelling.ts';
import type { Overrides } from '../../shared/rules.ts';
import type { Instant } from '../../shared/time.ts';
import * as activities from './activities.ts';
import type { Host, ProcessFunction } from './host.ts';
import { Mailbox } from './mailbox.ts';
import { asMarkdown, plain, SUMMARY_LENGTH, type Status } from './status.ts';

/** The build puts its value into the workflow bundle. */
declare const PLAZOS_RELEASE: string;

const mailSignal = defineSignal<[Mail]>(MAIL_SIGNAL);
const statusQuery = defineQuery<Status>(STATUS_QUERY);

const { runs } = proxySinks<{ runs: { isOutdated(): void } }>();

/** Far below Temporal's own advice, so that a worker that lacks a case in its cache replays little. */
const HISTORY_PER_RUN = 500;

export type Workflow = (ref: CaseRef, because?: 'lost') => Promise<void>;

export function asWorkflow(process: ProcessFunction): Workflow {
  return (ref, because) => {
    const host = new TemporalHost(ref, because === 'lost');
    return Promise.race([process(host), host.handedBack]);
  };
}

/** Runs a process as a workflow: mail is a signal, a wait is a timer, and all else is an activity. */
class TemporalHost implements Host {
  readonly ref: CaseRef;
  readonly run = workflowInfo().runId;
  readonly mailbox = new Mailbox();
  /** The case's billing cycle holds it and its timer, so this run is over. */
  readonly handedBack: Promise<void>;
  private handBack = (): void => {};
  private isInCycle = false;
  /** The run before this one did not hand the case over. */
  private readonly followsLoss: boolean;
  private status?: () => Status;
  private indexed?: string;

  constructor(ref: CaseRef, lostPlace: boolean) {
    this.ref = ref;
    this.handedBack = new Promise((handBack) => (this.handBack = handBack));
    this.followsLoss = lostPlace || !workflowInfo().continuedFromExecutionRunId;
    setHandler(mailSignal, (mail) => this.mailbox.put(mail), {
      description: 'Events that Plazos accepted for this case',
    });
  }

  now(): Instant {
    return Date.now();
  }

  async wait(alarm?: Alarm): Promise<boolean> {
    if (this.isInCycle) return new Promise(() => this.handBack());
    const needsAttention = (): boolean => this.mailbox.isBehind || this.mailbox.wantsAnswer;
    if (!alarm) return condition(needsAttention).then(() => false);
    const summary = plain(alarm.summary).slice(0, SUMMARY_LENGTH);
    return !(await condition(needsAttention, Math.max(1, alarm.at - Date.now()), { summary }));
  }

  async calculate<Name extends CalculationName>(
    name: Name,
    input: InputOf<Name>,
    overrides: Overrides,
    summary: string,
  ): Promise<Calculated<ResultOf<Name>>> {
    try {
      const activity = activities.calculations[name as CalculationName];
      return (await activity.executeWithOptions({ summary }, [input, overrides])) as Calculated<ResultOf<Name>>;
    } catch (error) {
      const cause = error instanceof ActivityFailure ? error.cause : error;
      if (cause instanceof ApplicationFailure && cause.type === 'Refusal')
        throw new Refusal(cause.details?.[0] as Problem[]);
      throw error;
    }
  }

  recall(wanted: Recollection): Promise<RecalledEvent[]> {
    return activities.recall.executeWithOptions({ summary: `Recall ${wanted.types.join(', ')}` }, [wanted]);
  }

  consult(wanted: Consultation): Promise<ConsultedCase[]> {
    return activities.consult.executeWithOptions({ summary: `See how the cases of ${wanted.other} stand` }, [wanted]);
  }

  schedules(wanted: SchedulesWanted): Promise<Schedule[]> {
    const summary = `Read the schedules of ${wanted.category}`;
    return activities.schedulesInForce.executeWithOptions({ summary }, [wanted]);
  }

  /** A case that is out of date is first told again on the plain host, where a long past costs no history. */
  async load(): Promise<StoredCase> {
    let stored = await this.loadCase();
    const takenUp = stored.isOpen && this.followsLoss && !stored.withCycle ? 'lost' : undefined;
    if (!stored.retell || stored.retell === 'place') return { ...stored, takenUp };
    do {
      await activities.retellCase.executeWithOptions({ summary: `Tell the case again: ${stored.retell}` }, [this.ref]);
      stored = await this.loadCase();
    } while (stored.retell && stored.retell !== 'place');
    return stored;
  }

  readMail(after: number): Promise<Mail> {
    return activities.readMail.executeWithOptions({ summary: "Read the case's inbox" }, [this.ref.id, after]);
  }

  readRules(version?: number): Promise<VersionedOverrides> {
    return activities.readRules.executeWithOptions({ summary: 'Read the rule values' }, [this.ref.rehearsal, version]);
  }

  readPast(): Promise<Past> {
    return activities.readPast.executeWithOptions({ summary: 'Read what the case decided and sent' }, [this.ref]);
  }

  async write(write: CaseWrite): Promise<WriteReceipt> {
    const { steps } = write;
    const names = [...new Set(steps.map(({ step }) => step))].slice(-4).join(', ');
    const summary = steps.length ? `${steps.at(-1)?.clause}: ${names}` : 'Note the events as read';
    const options = { summary: summary.slice(0, SUMMARY_LENGTH) };
    const receipt = await activities.writeCase.executeWithOptions(options, [write]);
    this.isInCycle = receipt.inCycle ?? false;
    return receipt;
  }

  get hasLongHistory(): boolean {
    return workflowInfo().historyLength > HISTORY_PER_RUN;
  }

  startOver(because?: 'lost'): Promise<never> {
    return because ? continueAsNew<Workflow>(this.ref, because) : continueAsNew<Workflow>(this.ref);
  }

  observe(status: () => Status): void {
    this.status = status;
    setHandler(statusQuery, status, { description: 'Where the case stands' });
  }

  show(nextDeadline?: Instant): void {
    const status = this.status?.();
    if (!status) return;
    setCurrentDetails(asMarkdown(status) + (this.isInCycle ? '\n\nIts billing cycle holds it from here on.' : ''));
    // Each change of search attributes is a history event, so only a real change is made.
    if (this.indexed === `${status.stage} ${nextDeadline}`) return;
    this.indexed = `${status.stage} ${nextDeadline}`;
    upsertSearchAttributes([
      { key: SEARCH_ATTRIBUTES.stage, value: status.stage },
      { key: SEARCH_ATTRIBUTES.nextDeadline, value: nextDeadline === undefined ? null : new Date(nextDeadline) },
    ]);
  }

  private async loadCase(): Promise<StoredCase> {
    const summary = 'Read the case and the rule values';
    const stored = await activities.loadCase.executeWithOptions({ summary }, [this.ref, this.mailbox.lastHeld]);
    // Only on replaying another release's history. It might replay by luck, with a memory that this code misreads.
    if (stored.release !== PLAZOS_RELEASE) {
      // Failing is not enough: in the middle of a replay, the SDK may leave the task to time out again and again.
      runs.isOutdated();
      throw ApplicationFailure.nonRetryable('Another release began this run. A new run takes the case up.', 'Outdated');
    }
    this.isInCycle = stored.withCycle === 'held';
    return stored;
  }
}
