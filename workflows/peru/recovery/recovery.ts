// What a recovery knows, and the two things that every part of it does: ask staff, and close.
import type { Order } from '../../../shared/cases.ts';
import type { DecimalText } from '../../../shared/decimal.ts';
import { withLater, type Clearing } from '../../../shared/peru/figures.ts';
import type { Cause, Evidence, Finding } from '../../../shared/peru/findings.ts';
import type { recoveryWords } from '../../../shared/peru/recovery/words.ts';
import type { RecoveryInput } from '../../../shared/peru/schemas.ts';
import { byText } from '../../../shared/text.ts';
import type { Instant, LocalDate } from '../../../shared/time.ts';
import type { CaseFile } from '../../kit/case-file.ts';
import type { Plot, Story } from '../../kit/story.ts';
import type { Question } from '../../kit/tasks.ts';

type Words = typeof recoveryWords;
type Stage = keyof Words['stages'];
export type File = CaseFile<Words, RecoveryState>;
export type RecoveryStory = Story<Words, RecoveryState>;
export type Figures = Omit<RecoveryInput, 'cause' | 'finding' | 'detectedOn' | 'correctedOn'> & {
  tariffOption?: string;
};

export interface Detection {
  at: Instant;
  on: LocalDate;
  cause: Cause;
  finding?: Finding;
  normalised?: boolean;
}

export interface Claim {
  claimId: string;
  isPending: boolean;
  latest?: {
    at: Instant;
    news: 'granted' | 'partly-granted' | 'denied' | 'contested' | 'withdrawn';
    isFinal: boolean;
    grantedAmount?: DecimalText;
  };
  /** Its own case had it as final when this one last looked. */
  wasFinal?: boolean;
  /** What the claim has taken off the total. An appeal does not take that back. */
  relief?: DecimalText;
}

export interface RecoveryState extends Plot<Stage> {
  /** The stage, leaving claims aside. */
  progress: Stage | 'new';
  outcome?: 'waived' | 'barred' | 'annulled';
  detection?: Detection;
  /** In the order of their own time, so that the latest word on each figure stands. */
  supplied: { at: Instant; figures: Figures & Clearing }[];
  /** What was loaded for all cases and fills the gaps, and since when it has been so. */
  found?: { at: Instant; figures: Figures };
  evidence: Evidence[];
  missingEvidence?: Evidence[];
  announcedAt?: Instant;
  correctedAt?: Instant;
  preventedAt?: Instant;
  soundReadingsUntil?: LocalDate;
  reportEndsAt?: Instant;
  deliveries: Instant[];
  /** The amount as calculated, and the time of the figures that last changed it. */
  amount?: { total: DecimalText; since: Instant; isReviewed?: boolean };
  lateReport?: { at: Instant; mayBill: boolean };
  loweredTo?: DecimalText;
  charges: DecimalText[];
  reversed: DecimalText;
  claims: Claim[];
}

export function blankRecovery(): RecoveryState {
  return {
    stage: 'new',
    progress: 'new',
    supplied: [],
    evidence: [],
    deliveries: [],
    charges: [],
    reversed: '0',
    claims: [],
  };
}

/** A later figure replaces an earlier one, and a later history adds its months. */
function merged(earlier: Figures, later: Figures & Clearing): Figures {
  const figures = withLater(earlier, later);
  const kept = later.clear?.includes('history') ? [] : (earlier.history ?? []);
  const months = new Map<string, NonNullable<Figures['history']>[number]>();
  for (const row of [...kept, ...(later.history ?? [])]) months.set(row.month, { ...months.get(row.month), ...row });
  if (months.size) figures.history = [...months.values()].sort((a, b) => byText(a.month, b.month));
  return figures;
}

export const givenFigures = ({ supplied }: RecoveryState): Figures =>
  supplied.map(({ figures }) => figures).reduce(merged, {});

/** What is given in the case prevails over what is loaded. */
export const figuresOf = (state: RecoveryState): Figures => merged(state.found?.figures ?? {}, givenFigures(state));

export function supply(state: RecoveryState, at: Instant, figures: Figures & Clearing): void {
  state.supplied.push({ at, figures });
  state.supplied.sort((a, b) => a.at - b.at);
}

export const isPaused = ({ claims }: RecoveryState): boolean => claims.some(({ isPending }) => isPending);

export function moveTo({ state }: File, progress = state.progress): void {
  state.progress = progress;
  state.stage = isPaused(state) ? 'paused' : (state.outcome ?? progress);
}

export function openNotice(file: File, notice: string): Order | undefined {
  return file.orders.find('notice', (data) => data.notice === notice);
}

/** Nothing more is recovered. A defective meter must still be replaced. */
export function close(file: File, outcome: NonNullable<RecoveryState['outcome']>, clause: string): void {
  if (file.state.outcome) return;
  file.state.outcome = outcome;
  file.deadlines.drop('recovery-report');
  file.orders.withdraw(openNotice(file, 'recovery-report'), outcome);
  file.step('recovery.closed', clause, { outcome });
  moveTo(file);
}

/** A question that blocks the charge. Staff may always answer it by waiving the recovery. */
export async function ask<Choice extends string = never>(
  file: File,
  story: RecoveryStory,
  kind: keyof Words['tasks'],
  { choices = [], ...question }: Omit<Question<Choice>, 'choices'> & { choices?: Choice[] },
  unless: () => unknown = () => false,
): Promise<Choice | undefined> {
  const decision = await story.askStaff<Choice | 'waive'>(
    kind,
    { ...question, choices: [...choices, 'waive'] },
    () => file.state.outcome ?? unless(),
  );
  if (decision !== 'waive') return decision;
  close(file, 'waived', question.clause);
  return undefined;
}
