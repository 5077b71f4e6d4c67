import { decimal } from '../../../shared/decimal.ts';
import { directive } from '../../../shared/peru/claim/rules.ts';
import type { ClaimEvent } from '../../../shared/peru/claim/events.ts';
import type { claimWords } from '../../../shared/peru/claim/words.ts';
import type { Instant } from '../../../shared/time.ts';
import type { CaseFile } from '../../kit/case-file.ts';
import { reject } from '../../kit/reject.ts';
import type { Plot, Story } from '../../kit/story.ts';

type Fact<Type extends ClaimEvent['type']> = Extract<ClaimEvent, { type: Type }>['data'] & { at: Instant };
export type Filing = Fact<'pe.claim.filed'>;
export type Ruling = Fact<'pe.claim.decided'>;

/** One turn before the company: the claim itself, or its reconsideration. */
export interface Round {
  name: 'claim' | 'reconsideration';
  openedAt: Instant;
  ruling?: Ruling;
  notifiedAt?: Instant;
  contest?: Fact<'pe.claim.contested'>;
}

export interface Claim extends Plot<keyof typeof claimWords.stages> {
  filing?: Filing;
  rounds: Round[];
  forwardedAt?: Instant;
  appealRuling?: Ruling;
  withdrawnAt?: Instant;
  meter: {
    offeredAt?: Instant;
    requestEndsAt?: Instant;
    requestedAt?: Instant;
    interventions: Instant[];
    tests: Fact<'pe.claim.meter-tested'>[];
    announcedAt?: Instant;
    replacedAt?: Instant;
    isWornOut?: boolean;
    wasTouchedEarly?: boolean;
  };
}

export type ClaimFile = CaseFile<typeof claimWords, Claim>;
export type ClaimStory = Story<typeof claimWords, Claim>;

export const blankClaim = (): Claim => ({ stage: 'new', rounds: [], meter: { interventions: [], tests: [] } });

/** The directive under which the claim was filed. */
export const clauseOf = (file: ClaimFile): string => directive(file.dateOf(file.state.filing?.at ?? file.now));

export const appealOf = ({ rounds }: Claim): Round['contest'] =>
  rounds.find(({ contest }) => contest?.remedy === 'appeal')?.contest;

/** Notes a step in the claim's course. The same fact again on the same day changes nothing. */
export function recordCourse(file: ClaimFile, event: ClaimEvent): void {
  const claim = file.state;
  const at = event.time;
  const isRepeat = (known?: Instant): boolean => known !== undefined && file.dateOf(known) === file.dateOf(at);

  if (event.type === 'pe.claim.filed') {
    const { filing } = claim;
    const { matter, disputedAmount } = event.data;
    if (isRepeat(filing?.at) && filing?.matter === matter && filing.disputedAmount === disputedAmount) return;
    if (filing) reject('El reclamo ya estaba presentado', 'The claim was already filed');
    claim.filing = { ...event.data, at };
    claim.rounds.push({ name: 'claim', openedAt: at });
    return file.step('claim.filed', clauseOf(file), event.data);
  }

  const round = claim.rounds.findLast(({ openedAt }) => file.dateOf(openedAt) <= file.dateOf(at));
  if (!round) reject('El reclamo no estaba presentado en esa fecha', 'The claim had not been filed by then');
  const clause = clauseOf(file);

  switch (event.type) {
    case 'pe.claim.decided':
      if (claim.rounds.some(({ ruling }) => isRepeat(ruling?.at) && ruling?.outcome === event.data.outcome)) return;
      if (round.ruling) reject('Ya hay una resolución', 'There is already a decision');
      checkAmount(claim, event.data.grantedAmount);
      round.ruling = { ...event.data, at };
      return file.step('claim.decided', clause, { ...event.data, round: round.name });
    case 'pe.claim.notified': {
      const decided = claim.rounds.findLast(({ ruling }) => ruling && file.dateOf(ruling.at) <= file.dateOf(at));
      if (!decided) reject('No hay una resolución que notificar', 'There is no decision to notify');
      if (isRepeat(decided.notifiedAt)) return;
      if (decided.notifiedAt) reject('La resolución ya estaba notificada', 'The decision was already notified');
      decided.notifiedAt = at;
      return file.step('claim.notified', clause, { round: decided.name });
    }
    case 'pe.claim.contested': {
      const { remedy } = event.data;
      if (claim.rounds.some(({ contest }) => isRepeat(contest?.at) && contest?.remedy === remedy)) return;
      if (!round.notifiedAt) reject('No hay una resolución notificada', 'No decision has been notified');
      if (round.contest) reject('La resolución ya estaba impugnada', 'The decision was already contested');
      if (round.name === remedy) reject('Solo cabe una reconsideración', 'There is only one reconsideration');
      round.contest = { ...event.data, at };
      if (remedy === 'reconsideration') claim.rounds.push({ name: remedy, openedAt: at });
      return file.step('claim.contested', clause, { remedy });
    }
    case 'pe.claim.appeal-forwarded':
      if (!appealOf(claim)) reject('No hay una apelación', 'There is no appeal');
      if (claim.forwardedAt) return;
      claim.forwardedAt = at;
      return file.step('appeal.forwarded', clause);
    case 'pe.claim.appeal-decided':
      if (!appealOf(claim)) reject('No hay una apelación', 'There is no appeal');
      if (claim.appealRuling?.outcome === event.data.outcome) return;
      if (claim.appealRuling) reject('La JARU ya resolvió', 'The JARU has already decided');
      checkAmount(claim, event.data.grantedAmount);
      claim.appealRuling = { ...event.data, at };
      return file.step('appeal.decided', clause, event.data);
    case 'pe.claim.withdrawn':
      if (claim.withdrawnAt) return;
      claim.withdrawnAt = at;
      return file.step('claim.withdrawn', clause);
    default: // The meter's facts have their own record.
  }
}

function checkAmount({ filing }: Claim, granted?: string): void {
  if (granted && filing?.disputedAmount && decimal(granted).gt(filing.disputedAmount)) {
    reject('El monto concedido supera al reclamado', 'The amount granted exceeds the amount disputed');
  }
}
