import type { CalculationName, InputOf, ResultOf } from '../../activities/calculations.ts';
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
import type { Mailbox } from './mailbox.ts';
import type { Status } from './status.ts';

/** A legal process. It keeps one case, and returns when nothing is pending. */
export type ProcessFunction = (host: Host) => Promise<void>;

/** All that a process needs of the world. One host is a Temporal workflow, and the other is plain code. */
export interface Host {
  readonly ref: CaseRef;
  /** The id of the Temporal run, if there is one. */
  readonly run?: string;
  /** Where the host puts the mail that comes unasked. */
  readonly mailbox: Mailbox;

  now(): Instant;
  /** Until the mailbox needs attention or the alarm rings. Says whether the alarm rang. */
  wait(alarm?: Alarm): Promise<boolean>;

  /** Throws a `Refusal` if the calculation finds its input impossible. */
  calculate<Name extends CalculationName>(
    name: Name,
    input: InputOf<Name>,
    overrides: Overrides,
    clause: string,
  ): Promise<Calculated<ResultOf<Name>>>;

  recall(wanted: Recollection): Promise<RecalledEvent[]>;
  consult(wanted: Consultation): Promise<ConsultedCase[]>;
  schedules(wanted: SchedulesWanted): Promise<Schedule[]>;

  load(): Promise<StoredCase>;
  readMail(after: number): Promise<Mail>;
  /** As they stood at that version, or else as they stand. */
  readRules(version?: number): Promise<VersionedOverrides>;
  readPast(): Promise<Past>;
  write(write: CaseWrite): Promise<WriteReceipt>;

  /** Whether the run has grown long enough to start over when it can. */
  readonly hasLongHistory: boolean;
  /** Runs the process anew from what is stored. */
  startOver(because?: 'lost'): Promise<never>;

  /** Gives the host a way to see where the case stands. It looks when it is asked, and on `show`. */
  observe(status: () => Status): void;
  /** For a host that runs the case in order to read it. */
  offerSummary?(summarise: () => Promise<AccountSummary>): void;
  /** The case has come to rest. */
  show(nextDeadline?: Instant): void;
}
