import type { CancellationCause, Finding, SuspensionCause } from '../../shared/colombia-losses/causes.ts';
import type { PlanEvent } from '../../shared/colombia-losses/events.ts';
import type { planWords } from '../../shared/colombia-losses/words.ts';
import type { DecimalText } from '../../shared/decimal.ts';
import type { Instant, LocalDate, Month } from '../../shared/time.ts';
import type { CaseFile } from '../kit/case-file.ts';
import { reject } from '../kit/reject.ts';
import type { Plot, Story } from '../kit/story.ts';
import type { ReportTimes } from '../kit/latest-report.ts';

export type PlanFile = CaseFile<typeof planWords, Plan>;
export type PlanStory = Story<typeof planWords, Plan>;
export type Fact<Name extends string> = Extract<PlanEvent, { type: `co.loss-plan.${Name}` }>['data'];
export type Payee = 'operator' | 'trust' | 'customers';
type Sales = Omit<Fact<'sales-reported'>, 'month'>;

export interface Terms {
  initialIndex: DecimalText;
  goals: DecimalText[];
  presentedCost: DecimalText;
  efficientCost: DecimalText;
  annualCost: DecimalText;
  tolerance: DecimalText;
}

/** What arts. 11, 12 and 14 need to know of a plan. */
export interface Conduct {
  /** One for each period with a final result, from the first. */
  results: { met: boolean; totalIndex?: DecimalText }[];
  pastCauses: SuspensionCause[];
  openFindings: Finding[];
  /** It began in `period`, whose result lifts it or cancels the plan. */
  suspension?: { on: LocalDate; period: number; causes: SuspensionCause[] };
}

export interface Evaluation {
  publishOn: LocalDate;
  finalOn: LocalDate;
  calculated?: boolean;
  published?: boolean;
}

export interface Refund {
  source: 'operator' | 'trust';
  from: Month;
  months: number;
  total?: DecimalText;
}

interface Cancellation {
  on: LocalDate;
  cause: CancellationCause;
  /** The periods whose income goes back to the customers. */
  periods: number[];
  monthsSuspended: number;
  refunds: Refund[];
  trustBalance?: DecimalText;
}

export interface Settlement {
  payee: Payee;
  amount: DecimalText;
  on: LocalDate;
  /** What each retailer was settled for. A month settled elsewhere has none. */
  retailers?: { retailerId: string; salesKwh: DecimalText; rebilledKwh: DecimalText }[];
  resettleOn?: LocalDate;
}

/** All that the story goes by, so that it can be told again from here in a later run. */
export interface Plan extends Plot<keyof typeof planWords.stages>, Conduct, ReportTimes {
  filed?: Fact<'filed'>;
  terms?: Terms;
  startsOn?: LocalDate;
  firstChargePublished?: boolean;
  started?: boolean;
  /** The day on which the service learned of the plan. What fell due before it is history, and orders nothing. */
  followedFrom?: LocalDate;
  /** When the last report came that was already behind the case's clock. Its consequences start no earlier. */
  lateNewsAt?: Instant;
  completedOn?: LocalDate;
  cancellation?: Cancellation;
  /** Nothing more can happen to the plan, though months may remain to settle. */
  over?: boolean;

  indices: Record<number, DecimalText>;
  balances: Record<Month, Fact<'balance-reported'>['levels']>;
  evaluation?: Evaluation;
  goalsChange?: { goals: DecimalText[]; change: 'final-goal' | 'intermediate-goals'; received?: DecimalText };
  goalsChangesAsked: string[];

  suspensions: { from: LocalDate; until?: LocalDate }[];
  hasTrust?: boolean;
  /** Settled to the trust and not yet released, by the day of settlement. */
  deposits: { on: LocalDate; amount: DecimalText }[];

  sales: Record<Month, Sales[]>;
  priceIndices: Record<Month, DecimalText>;
  bankRates: Record<LocalDate, DecimalText>;
  charges: Record<Month, DecimalText>;
  settlements: Record<Month, Settlement>;
  /** Monthly work that staff gave up on, and work that a calculation refused and that waits for new data. */
  waived: string[];
  refused: string[];
  /** Counts what may give the monthly books more to do. */
  news: number;
}

export const blankPlan = (): Plan => ({
  stage: 'new',
  results: [],
  pastCauses: [],
  openFindings: [],
  indices: {},
  balances: {},
  goalsChangesAsked: [],
  suspensions: [],
  deposits: [],
  sales: {},
  priceIndices: {},
  bankRates: {},
  charges: {},
  settlements: {},
  waived: [],
  refused: [],
  news: 0,
});

/** Throws only on a fault of ours: every caller has already checked that the plan has terms and a start. */
export function termsOf({ terms, startsOn }: Plan): Terms & { startsOn: LocalDate } {
  if (!terms || !startsOn) throw new Error('The plan has no start yet');
  return { ...terms, startsOn };
}

/** Today, also while the clock has yet to catch up with a report that came late. */
export const dayOfNews = (file: PlanFile): LocalDate => file.dateOf(Math.max(file.now, file.state.lateNewsAt ?? 0));

export const isInForce = (plan: Plan): boolean => Boolean(plan.started && !plan.completedOn && !plan.cancellation);

export function expectStage(file: PlanFile, ...stages: Plan['stage'][]): void {
  if (stages.includes(file.state.stage)) return;
  reject('El plan no está en la etapa que este evento supone', 'The plan is not at the stage that this event assumes');
}
