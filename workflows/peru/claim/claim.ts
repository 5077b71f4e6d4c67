// What a claim knows.
import type { DecimalText } from '../../../shared/decimal.ts';
import type { measureSources, proofs } from '../../../shared/peru/claim-codes.ts';
import type { ClaimEvent } from '../../../shared/peru/claim/events.ts';
import type { claimWords } from '../../../shared/peru/claim/words.ts';
import { article, directive, SECOND_DIRECTIVE } from '../../../shared/peru/clauses.ts';
import type { Rule } from '../../../shared/rules.ts';
import type { Instant, LocalDate } from '../../../shared/time.ts';
import type { CaseFile } from '../../kit/case-file.ts';
import type { Plot, Story } from '../../kit/story.ts';

export type Fact<Name extends string> = Extract<ClaimEvent, { type: `pe.claim.${Name}` }>['data'] & { at: Instant };
export type Filing = Fact<'filed'>;
type Ruling = Fact<'decided'>;
export type Proof = keyof typeof proofs;

/** A claim or a contest, which must meet the requirements to be admitted. */
export interface Pleading {
  openedAt: Instant;
  lacks?: string[];
  mendingRequestedAt?: Instant;
  /** The request was made in time, so no term to decide runs until it is met. */
  awaitsMending?: boolean;
  mendedAt?: Instant;
}

export interface Appeal extends Pleading {
  forwardedAt?: Instant;
  ruling?: Ruling;
  annulledAt?: Instant;
}

/** One turn before the company: the claim itself, its reconsideration, or a rehearing after the JARU annuls. */
export interface Round extends Pleading {
  name: 'claim' | 'reconsideration' | 'rehearing';
  /** The term that the JARU set. */
  businessDays?: number;
  suspensions: { from: LocalDate; to: LocalDate }[];
  ruling?: Ruling;
  notifiedAt?: Instant;
  contestDueOn?: LocalDate;
  contest?: Fact<'contested'>;
  appeal?: Appeal;
}

export interface Ending {
  outcome: Ruling['outcome'] | 'withdrawn' | 'agreed';
  by: 'company' | 'jaru' | 'silence' | 'customer' | 'agreement';
  grantedAmount?: DecimalText;
}

export interface Measure {
  key: string;
  source: keyof typeof measureSources;
  measure?: string;
  complyBy?: LocalDate;
  compliedAt?: Instant;
  reportedAt?: Instant;
  /** What ordered it was annulled, lifted or replaced. */
  isVoid?: boolean;
}

export interface Claim extends Plot<keyof typeof claimWords.stages> {
  filing?: Filing;
  registeredAt?: Instant;
  referredAt?: Instant;
  rounds: Round[];
  agreements: Fact<'agreed'>[];
  /** What ends the claim wherever it stands: a withdrawal, an agreement on all, or silence that the JARU declares. */
  cutShort?: Ending & { at: Instant };
  ending?: Ending;
  refundId?: string;
  measures: Measure[];
  interim?: { measure: string; endedAt?: Instant };
  complaints: (Fact<'complaint-received'> & { answeredAt?: Instant; outcome?: string })[];
  /** Grows with each fact that may move the term to decide. */
  termNews: number;
  proofs: {
    madeAt: Partial<Record<Proof, Instant>>;
    outOfOrder: Proof[];
    figures: Pick<Filing, 'billMonth' | 'history' | 'highSeasonMonths'>;
    errorFound?: boolean;
    needsOwnTest?: boolean;
    areTestsOpposed?: boolean;
  };
  meter: {
    offeredAt?: Instant;
    requestEndsAt?: Instant;
    requestedAt?: Instant;
    interventions: Instant[];
    tests: Fact<'meter-tested'>[];
    announcedAt?: Instant;
    replacedAt?: Instant;
    isWornOut?: boolean;
    wasTouchedEarly?: boolean;
  };
}

export type ClaimFile = CaseFile<typeof claimWords, Claim>;
export type ClaimStory = Story<typeof claimWords, Claim>;

export const SILENCE: Ending = { outcome: 'granted', by: 'silence' };

export const blankClaim = (): Claim => ({
  stage: 'new',
  rounds: [],
  agreements: [],
  measures: [],
  complaints: [],
  termNews: 0,
  proofs: { madeAt: {}, outOfOrder: [], figures: {} },
  meter: { interventions: [], tests: [] },
});

const filedOn = (file: ClaimFile): LocalDate => file.dateOf(file.state.filing?.at ?? file.now);

/** The directive under which the claim was filed, or an article of it. */
export const clauseOf = (file: ClaimFile, number?: string): string =>
  number ? article(number, filedOn(file)) : directive(filedOn(file));

export const isUnderSecondDirective = (file: ClaimFile): boolean => filedOn(file) >= SECOND_DIRECTIVE;

export const appealOf = ({ rounds }: Claim): Appeal | undefined => rounds.at(-1)?.appeal;

export const isWon = ({ outcome }: Pick<Ending, 'outcome'>): boolean =>
  outcome === 'granted' || outcome === 'partly-granted';

export const isSameDay = (file: ClaimFile, at: Instant, known?: Instant): boolean =>
  known !== undefined && file.dateOf(known) === file.dateOf(at);

/** A customer who lives in another province has longer (Second Final Provision). */
export function customersDays(file: ClaimFile, days: Rule<number>): Rule<number> | number {
  const distance = file.state.filing?.distanceDays;
  return distance ? file.rule(days) + distance : days;
}

/** The same, for a letter. */
export const statedDays = (file: ClaimFile, days: Rule<number>): number =>
  file.rule(days) + (file.state.filing?.distanceDays ?? 0);
