// Notes each step in a claim's course. The same fact again on the same day changes nothing.
import { decimal, sum, type DecimalText } from '../../../shared/decimal.ts';
import type { ClaimEvent } from '../../../shared/peru/claim/events.ts';
import type { Instant } from '../../../shared/time.ts';
import { reject } from '../../kit/reject.ts';
import {
  appealOf,
  clauseOf,
  isSameDay,
  isWon,
  type Appeal,
  type Claim,
  type ClaimFile,
  type ClaimStory,
  type Fact,
  type Filing,
  type Round,
} from './claim.ts';
import { checkTerm, oweMeasure, voidMeasures } from './compliance.ts';
import { issueLetter } from './duties.ts';

/** Says whether it is news. */
export function recordFiling(file: ClaimFile, filing: Filing): boolean {
  const claim = file.state;
  const { at, ...data } = filing;
  const known = claim.filing;
  if (isSameDay(file, at, known?.at) && known?.matter === data.matter && known.disputedAmount === data.disputedAmount)
    return false;
  if (known) reject('El reclamo ya estaba presentado', 'The claim was already filed');
  if (data.paidOn && data.paidOn > file.dateOf(at))
    reject('El pago es posterior al reclamo', 'The payment is later than the claim');
  claim.filing = filing;
  if (!data.general) claim.rounds.push({ name: 'claim', openedAt: at, lacks: data.lacks, suspensions: [] });
  file.step('claim.filed', clauseOf(file), data);
  return true;
}

export function recordCourse(file: ClaimFile, story: ClaimStory, event: ClaimEvent): void {
  const claim = file.state;
  const at = event.time;
  const round = claim.rounds.findLast(({ openedAt }) => file.dateOf(openedAt) <= file.dateOf(at));
  if (!round) reject('El reclamo no estaba presentado en esa fecha', 'The claim had not been filed by then');
  const clause = clauseOf(file);

  switch (event.type) {
    case 'pe.claim.decided':
      if (claim.rounds.some(({ ruling }) => isSameDay(file, at, ruling?.at) && ruling?.outcome === event.data.outcome))
        return;
      if (round.ruling) reject('Ya hay una resolución', 'There is already a decision');
      checkGrant(file, { ...event.data, at });
      round.ruling = { ...event.data, at };
      file.step('claim.decided', clause, { ...event.data, round: round.name });
      if (isWon(event.data)) oweMeasure(file, story, 'decision', event.data);
      return;
    case 'pe.claim.notified': {
      const decided = claim.rounds.findLast(({ ruling }) => ruling && file.dateOf(ruling.at) <= file.dateOf(at));
      if (!decided) reject('No hay una resolución que notificar', 'There is no decision to notify');
      if (isSameDay(file, at, decided.notifiedAt)) return;
      if (decided.notifiedAt) reject('La resolución ya estaba notificada', 'The decision was already notified');
      decided.notifiedAt = at;
      return file.step('claim.notified', clause, { round: decided.name });
    }
    case 'pe.claim.contested':
      return recordContest(file, round, { ...event.data, at });
    case 'pe.claim.appeal-forwarded': {
      const appeal = demandAppeal(claim);
      if (appeal.forwardedAt) return;
      appeal.forwardedAt = at;
      return file.step('appeal.forwarded', clause);
    }
    case 'pe.claim.appeal-decided': {
      const appeal = demandAppeal(claim);
      if (appeal.ruling?.outcome === event.data.outcome) return;
      if (appeal.ruling) reject('La JARU ya resolvió', 'The JARU has already decided');
      checkGrant(file, { ...event.data, at });
      appeal.ruling = { ...event.data, at };
      file.step('appeal.decided', clause, event.data);
      if (isWon(event.data)) oweMeasure(file, story, 'decision', event.data);
      return;
    }
    case 'pe.claim.annulled': {
      if (round.name === 'rehearing' && isSameDay(file, at, round.openedAt)) return;
      const { businessDays } = event.data;
      demandAppeal(claim).annulledAt = at;
      claim.rounds.push({ name: 'rehearing', openedAt: at, businessDays, suspensions: [] });
      voidMeasures(file, 'decision');
      file.tasks.drop('proofs-missing');
      return file.step('claim.annulled', clauseOf(file, '25.3 c'), { businessDays });
    }
    case 'pe.claim.withdrawn':
      if (claim.cutShort) return;
      claim.cutShort = { outcome: 'withdrawn', by: 'customer', at };
      return file.step('claim.withdrawn', clause);
    case 'pe.claim.mending-requested':
    case 'pe.claim.mended':
      return recordMending(file, round, event);
    case 'pe.claim.meeting-called': {
      const { meeting, meetsOn } = event.data;
      if (meeting === 'conciliation') demandAppeal(claim);
      if (meetsOn < file.dateOf(at))
        reject('La reunión es anterior a su citación', 'The meeting is before its summons');
      const article = clauseOf(file, meeting === 'conciliation' ? '24.1' : '18.1');
      file.step('meeting.called', article, { meeting, meetsOn });
      // The JARU itself summons to a conciliation.
      if (meeting === 'direct-talks') issueLetter(file, 'claim-meeting', article, { meetsOn });
      return;
    }
    case 'pe.claim.agreed':
      return recordAgreement(file, story, { ...event.data, at });
    case 'pe.claim.term-suspended':
      return recordSuspension(file, round, { ...event.data, at });
    case 'pe.claim.term-resumed': {
      const suspension = round.suspensions.at(-1);
      if (!suspension) reject('El plazo no estaba suspendido', 'The term was not suspended');
      if (suspension.to <= file.dateOf(at)) return;
      suspension.to = file.dateOf(at);
      claim.termNews += 1;
      return file.step('term.resumed', clauseOf(file, '26'));
    }
    default: // Proofs have their own record.
  }
}

const demandAppeal = (claim: Claim): Appeal => appealOf(claim) ?? reject('No hay una apelación', 'There is no appeal');

function recordContest(file: ClaimFile, round: Round, contest: Fact<'contested'>): void {
  const { rounds } = file.state;
  const { at, remedy, lacks } = contest;
  if (rounds.some((one) => isSameDay(file, at, one.contest?.at) && one.contest?.remedy === remedy)) return;
  if (!round.notifiedAt) reject('No hay una resolución notificada', 'No decision has been notified');
  if (round.contest) reject('La resolución ya estaba impugnada', 'The decision was already contested');
  if (round.name === remedy) reject('Solo cabe una reconsideración', 'There is only one reconsideration');
  round.contest = contest;
  if (round.contestDueOn && file.dateOf(at) > round.contestDueOn) return refuseLateContest(file, round, contest);
  if (remedy === 'reconsideration') rounds.push({ name: remedy, openedAt: at, lacks, suspensions: [] });
  else round.appeal = { openedAt: at, lacks };
  file.step('claim.contested', clauseOf(file), { remedy });
}

function refuseLateContest(file: ClaimFile, { contestDueOn: dueOn }: Round, { at, remedy }: Fact<'contested'>): void {
  const clause = clauseOf(file, '22.6');
  file.step('contest.late', clause, { remedy, dueOn });
  issueLetter(file, 'late-contest', clause, { remedy, dueOn, contestedOn: file.dateOf(at) });
  file.tasks.raise('refuse-late-contest', { clause, data: { remedy, dueOn } });
}

function recordMending(file: ClaimFile, round: Round, event: ClaimEvent): void {
  const pleading = round.appeal ?? round;
  const clause = clauseOf(file, pleading === file.state.rounds[0] ? '17.2' : '22.4');
  if (round.appeal ? round.appeal.ruling : (round.ruling ?? round.name === 'rehearing'))
    reject('No hay un escrito por admitir', 'There is nothing to admit');

  if (event.type === 'pe.claim.mending-requested') {
    if (isSameDay(file, event.time, pleading.mendingRequestedAt)) return;
    if (pleading.mendingRequestedAt ?? pleading.mendedAt)
      reject('Solo cabe un requerimiento', 'There is only one request to mend');
    pleading.mendingRequestedAt = event.time;
    pleading.lacks = event.data.lacks ?? pleading.lacks;
    return file.step('mending.requested', clause, { lacks: pleading.lacks });
  }
  if (!(pleading.lacks ?? pleading.mendingRequestedAt)) reject('No consta ninguna omisión', 'No omission is on record');
  if (pleading.mendedAt) return;
  pleading.mendedAt = event.time;
  file.state.termNews += 1;
  file.step('mending.done', clause);
}

function recordAgreement(file: ClaimFile, story: ClaimStory, agreement: Fact<'agreed'>): void {
  const claim = file.state;
  const { at, partial, meeting = 'direct-talks', grantedAmount, measure, complyBy } = agreement;
  const isRepeat = (known: Fact<'agreed'>): boolean =>
    isSameDay(file, at, known.at) && !known.partial === !partial && known.grantedAmount === grantedAmount;
  if (claim.agreements.some(isRepeat)) return;
  if (meeting === 'conciliation') demandAppeal(claim);
  checkGrant(file, agreement);
  claim.agreements.push(agreement);
  if (!partial) claim.cutShort ??= { outcome: 'agreed', by: 'agreement', grantedAmount, at };

  const clause = clauseOf(file, meeting === 'conciliation' ? '24' : '18');
  const terms = { grantedAmount, measure, complyBy };
  file.step(partial ? 'claim.agreed-in-part' : 'claim.agreed', clause, { meeting, ...terms });
  if (meeting === 'direct-talks')
    issueLetter(file, 'claim-agreement', clause, { partial, agreedOn: file.dateOf(at), ...terms });
  oweMeasure(file, story, 'agreement', agreement);
}

function recordSuspension(file: ClaimFile, round: Round, { at, until }: Fact<'term-suspended'>): void {
  const claim = file.state;
  const from = file.dateOf(at);
  const last = round.suspensions.at(-1);
  if (last?.from === from && last.to === until) return;
  if (claim.stage !== 'deciding' && claim.stage !== 'reconsidering')
    reject('No corre un plazo para resolver', 'No term to decide is running');
  if (last && last.to > from) reject('El plazo ya estaba suspendido', 'The term was already suspended');
  if (until <= from) reject('La suspensión termina antes de empezar', 'The suspension ends before it begins');
  round.suspensions.push({ from, to: until });
  claim.termNews += 1;
  const clause = clauseOf(file, '26');
  file.step('term.suspended', clause, { until });
  issueLetter(file, 'claim-suspension', clause, { until });
}

/** What agreements in part have already given. */
export const agreedInPart = ({ agreements }: Claim): DecimalText =>
  sum(agreements.filter(({ partial }) => partial).map(({ grantedAmount = '0' }) => grantedAmount)).toString();

function checkGrant(file: ClaimFile, grant: { at: Instant; grantedAmount?: DecimalText; complyBy?: string }): void {
  const disputed = file.state.filing?.disputedAmount;
  if (grant.grantedAmount && disputed && decimal(grant.grantedAmount).plus(agreedInPart(file.state)).gt(disputed)) {
    reject('El monto concedido supera al reclamado', 'The amount granted exceeds the amount disputed');
  }
  checkTerm(file, grant.at, grant.complyBy);
}
