import type { CalculationName, InputOf, ResultOf } from '../../activities/calculations.ts';
import type { ReadActivities, StoreActivities } from '../../activities/index.ts';
import type { AccountSummary } from '../../shared/accounts/summary.ts';
import type { Schedule, SchedulesWanted } from '../../shared/buenos-aires/schemas.ts';
import type {
  Alarm,
  Calculated,
  CaseRef,
  CaseWrite,
  Consultation,
  ConsultedCase,
  Mail,
  RecalledEvent,
  Recollection,
  StoredCase,
  VersionedOverrides,
  WriteReceipt,
} from '../../shared/cases.ts';
import type { Past } from '../../shared/retelling.ts';
import type { Overrides } from '../../shared/rules.ts';
import type { Instant } from '../../shared/time.ts';
import type { Host, ProcessFunction } from './host.ts';
import { Mailbox } from './mailbox.ts';

/** Where a plain run reads and calculates. Without `writeCase` nothing is written, so a run that would start over ends. */
export interface Sources extends ReadActivities, Partial<Pick<StoreActivities, 'writeCase'>> {
  calculate(name: string, input: unknown, overrides: Overrides): Promise<Calculated>;
  consult: Host['consult'];
  offerSummary?: Host['offerSummary'];
}

export interface Limits {
  /** The present, for a live case. */
  now: Instant;
  /** Lets time pass up to this moment, with no news. */
  until?: Instant;
  /** Stops after so many writes, and leaves the rest to the case's workflow. */
  writes?: number;
}

/** Runs a process until it would wait, and returns what it would write. */
export async function runPlainly(
  process: ProcessFunction,
  ref: CaseRef,
  sources: Sources,
  limits: Limits,
): Promise<CaseWrite[]> {
  const writes: CaseWrite[] = [];
  for (let { now } = limits; ;) {
    const host = new PlainHost(ref, sources, { ...limits, now }, writes);
    const ending = await Promise.race([process(host), host.stopped]);
    if (ending !== 'start-over' || !sources.writeCase) return writes;
    now = host.now();
  }
}

/** Whatever crosses to or from an activity is JSON, and a process must not be able to tell the hosts apart. */
const copy = <T>(value: T): T => JSON.parse(JSON.stringify(value)) as T;

class PlainHost implements Host {
  readonly ref: CaseRef;
  readonly mailbox = new Mailbox();
  readonly hasLongHistory = false;
  readonly stopped: Promise<'done' | 'start-over'>;
  private stop: (ending: 'done' | 'start-over') => void = () => {};
  private readonly sources: Sources;
  private readonly limits: Limits;
  private readonly writes: CaseWrite[];
  private time: Instant;

  constructor(ref: CaseRef, sources: Sources, limits: Limits, writes: CaseWrite[]) {
    this.ref = ref;
    this.sources = sources;
    this.limits = limits;
    this.writes = writes;
    this.time = limits.now;
    this.stopped = new Promise((stop) => (this.stop = stop));
  }

  now(): Instant {
    return this.time;
  }

  async wait(alarm?: Alarm): Promise<boolean> {
    if (!alarm || alarm.at > (this.limits.until ?? this.time)) return this.end('done');
    this.time = Math.max(this.time, alarm.at);
    return true;
  }

  async calculate<Name extends CalculationName>(
    name: Name,
    input: InputOf<Name>,
    overrides: Overrides,
  ): Promise<Calculated<ResultOf<Name>>> {
    return copy(await this.sources.calculate(name, copy(input), overrides)) as Calculated<ResultOf<Name>>;
  }

  recall(wanted: Recollection): Promise<RecalledEvent[]> {
    return this.sources.recall(wanted);
  }

  async consult(wanted: Consultation): Promise<ConsultedCase[]> {
    return copy(await this.sources.consult(wanted));
  }

  schedules(wanted: SchedulesWanted): Promise<Schedule[]> {
    return this.sources.schedulesInForce(wanted);
  }

  load(): Promise<StoredCase> {
    return this.sources.loadCase(this.ref, 0);
  }

  readMail(after: number): Promise<Mail> {
    return this.sources.readMail(this.ref.id, after);
  }

  readRules(version?: number): Promise<VersionedOverrides> {
    return this.sources.readRules(this.ref.rehearsal, version);
  }

  readPast(): Promise<Past> {
    return this.sources.readPast(this.ref);
  }

  async write(turn: CaseWrite): Promise<WriteReceipt> {
    const isLast = this.writes.length + 1 === this.limits.writes && !this.sources.writeCase;
    // The process goes on to change what it has written, unless it stops here.
    const write = isLast ? turn : copy(turn);
    const receipt = (await this.sources.writeCase?.(write)) ?? { written: true, mail: { deliveries: [], accepted: 0 } };
    if (receipt.written) this.writes.push(write);
    return this.writes.length === this.limits.writes ? this.end('done') : receipt;
  }

  startOver(): Promise<never> {
    return this.end('start-over');
  }

  observe(): void {}

  offerSummary(summarise: () => Promise<AccountSummary>): void {
    this.sources.offerSummary?.(summarise);
  }

  show(): void {}

  /** The process is left waiting for ever, and so to the garbage collector. */
  private end(ending: 'done' | 'start-over'): Promise<never> {
    this.stop(ending);
    return new Promise(() => {});
  }
}
