// The causes other than debt: findings, missed readings, and what the customer asks for.
import { REPORTED_CAUSES } from '../../../shared/colombia-supply/account/causes.ts';
import { accountRules, contract } from '../../../shared/colombia-supply/rules.ts';
import { calendarRules } from '../../../shared/terms.ts';
import {
  addDays,
  addMonths,
  endOfDay,
  HOUR,
  localInstant,
  monthOf,
  monthsBetween,
  type Instant,
  type LocalDate,
} from '../../../shared/time.ts';
import { isOvertaken } from '../../kit/latest-report.ts';
import { reject } from '../../kit/reject.ts';
import {
  billingMonths,
  currentOutage,
  type AccountFile,
  type Finding,
  type Recorders,
  type Voluntary,
} from './account.ts';
import { showRepeated } from './billing.ts';
import { wasForgotten } from './forget.ts';

const READINGS = contract('20.1.8');

type Reported =
  | `co.cause.${'found' | 'removed'}`
  | `co.reading.${'missed' | 'taken' | 'notified'}`
  | 'co.meter.relocated'
  | `co.voluntary-suspension.${'requested' | 'extended' | 'ended'}`
  | 'co.termination.requested';

export const causes: Recorders<Reported> = {
  'co.cause.found'(file, { time, data: { causeId, cause } }) {
    const known = file.state.findings.find(({ id }) => id === causeId);
    if (known && known.cause !== cause)
      reject(`La causal ${causeId} ya se informó como otra`, `Cause ${causeId} was already reported as another`);
    if (known || wasForgotten(file, 'findings', causeId, time)) return showRepeated(file, causeId);
    file.state.findings.push({ id: causeId, cause, from: time });
    file.step('cause.found', contract(Object.values(REPORTED_CAUSES[cause]).join(', ')), { causeId, cause });
  },

  'co.cause.removed'(file, { time, data: { causeId } }) {
    const finding = file.state.findings.find(({ id }) => id === causeId);
    if (!finding) reject(`No hay una causal ${causeId}`, `There is no cause ${causeId}`);
    if (finding.to !== undefined) return showRepeated(file, causeId);
    finding.to = time;
    file.step('cause.removed', contract('20.5'), { causeId, cause: finding.cause });
  },

  'co.reading.missed'(file, { time, data }) {
    const { missed } = file.state.readings;
    const { period = monthOf(file.dateOf(time)), customerAtFault } = data;
    if (customerAtFault && !missed.some((known) => known.period === period)) missed.push({ period, at: time });
    file.step('reading.missed', READINGS, { period, customerAtFault });
  },

  'co.reading.taken'(file, { time }) {
    const outage = currentOutage(file.state);
    // Once the supply is suspended for it, one reading is not enough: the meter has to be moved.
    const tooLate = outage !== undefined && outage.causes.includes('missed-readings') && outage.from <= time;
    if (!tooLate) regainAccess(file, time);
    file.step('reading.taken', READINGS);
  },

  'co.reading.notified'(file, { time }) {
    const missedByThen = file.state.readings.missed.filter(({ at }) => file.dateOf(at) <= file.dateOf(time));
    if (!hasMissedTooMany(file) || !hasMissedTooMany(file, missedByThen))
      reject('No hay lecturas fallidas que avisar', 'There are no missed readings to give notice of');
    file.state.readings.notifiedAt ??= time;
    file.orders.close(readingNotice(file), 'executed', time);
    file.step('reading.notified', READINGS);
  },

  'co.meter.relocated'(file, { time }) {
    regainAccess(file, time);
    file.step('meter.relocated', READINGS);
    file.deadlines.meet('meter-relocation', time);
  },

  'co.voluntary-suspension.requested'(file, { time, data: { from, to, ...conditions } }) {
    if (file.state.voluntary.some(({ to }) => to > time) || isOvertaken(file, time, file.state.forgotten?.voluntary)) {
      reject('Ya hay una suspensión de común acuerdo', 'There is already a suspension by agreement');
    }
    const because = objection(file, time, from, conditions) ?? (isTooLong(file, from, to) ? 'too-long' : undefined);
    if (because) return file.step('voluntary-suspension.refused', contract('20.2'), { from, to, because });
    file.state.voluntary.push({
      from: localInstant('CO', from),
      to: endOfDay('CO', to),
      lastDay: to,
      requestedAt: time,
    });
    file.step('voluntary-suspension.accepted', contract('20.2'), { from, to });
  },

  'co.voluntary-suspension.extended'(file, { time, data: { to } }) {
    const voluntary = runningVoluntary(file, time);
    if (to <= voluntary.lastDay)
      reject('La prórroga no alarga la suspensión', 'The extension does not lengthen the suspension');
    if (isTooLong(file, addDays(voluntary.lastDay, 1), to)) {
      return file.step('voluntary-suspension.refused', contract('20.2'), { to, because: 'too-long' });
    }
    // The customer may have ended it since.
    const wasEnded = voluntary.to < endOfDay('CO', voluntary.lastDay);
    if (!wasEnded) Object.assign(voluntary, { to: endOfDay('CO', to), shownEnded: false });
    voluntary.lastDay = to;
    file.step('voluntary-suspension.extended', contract('20.2'), { to });
  },

  'co.voluntary-suspension.ended'(file, { time }) {
    Object.assign(runningVoluntary(file, time), { to: time, shownEnded: true });
    file.step('voluntary-suspension.ended', contract('20.2'));
  },

  'co.termination.requested'(file, { time, data: { requestId, from, ...conditions } }) {
    if (file.state.findings.some(({ id }) => id === requestId) || wasForgotten(file, 'findings', requestId, time))
      return showRepeated(file, requestId);
    const because = objection(file, time, from, conditions);
    if (because) return file.step('termination.refused', contract('25.1'), { requestId, from, because });
    file.state.findings.push({ id: requestId, cause: 'mutual-agreement', from: localInstant('CO', from) });
    file.step('termination.accepted', contract('25.1'), { requestId, from });
  },
};

export async function followCauses(file: AccountFile): Promise<void> {
  for (const voluntary of file.state.voluntary) {
    if (voluntary.shownEnded || voluntary.to > file.now) continue;
    voluntary.shownEnded = true;
    file.step('voluntary-suspension.ended', contract('20.2'));
  }
  followReadings(file);
  await followRelocation(file);
}

/** 20.1.8: the customer is told first, and suspending is then a power of the company. */
function followReadings(file: AccountFile): void {
  const { readings, findings } = file.state;
  if (readingsFinding(file)) return;
  if (!hasMissedTooMany(file)) {
    readings.notifiedAt = undefined;
    file.orders.withdraw(readingNotice(file), 'cause-gone');
    return file.tasks.drop('missed-readings');
  }
  const periods = readings.missed.map(({ period }) => period).sort();
  if (readings.notifiedAt === undefined) {
    if (!readingNotice(file)) file.orders.place('notice', READINGS, { notice: 'missed-readings', periods });
    return;
  }
  const automatic = file.rule(accountRules.suspendsForReadings);
  if (
    automatic ||
    file.tasks.ask('missed-readings', { clause: READINGS, data: { periods }, choices: ['proceed', 'decline'] }) ===
      'proceed'
  ) {
    const causeId = `missed-readings-${periods.at(-1)}`;
    findings.push({ id: causeId, cause: 'missed-readings', from: automatic ? readings.notifiedAt : file.now });
    file.tasks.drop('missed-readings');
    file.step('cause.found', READINGS, { causeId, cause: 'missed-readings' });
  }
}

async function followRelocation(file: AccountFile): Promise<void> {
  const outage = currentOutage(file.state);
  if (!outage || !readingsFinding(file)) return file.deadlines.drop('meter-relocation');
  if (file.deadlines.get('meter-relocation') || !outage.causes.includes('missed-readings')) return;
  const from = file.dateOf(outage.from);
  const months = file.rule(accountRules.relocationPeriods, from) * billingMonths(file.state);
  await file.deadlines.count('meter-relocation', { owedBy: 'customer', clause: READINGS }, { from, months });
}

function hasMissedTooMany(file: AccountFile, among = file.state.readings.missed): boolean {
  const { readings, findings } = file.state;
  const missed = among.toSorted((a, b) => monthsBetween(a.period, b.period));
  const accessAt = Math.max(
    readings.takenAt ?? 0,
    ...findings.map(({ cause, to = 0 }) => (cause === 'missed-readings' ? to : 0)),
  );
  const [last] = missed;
  if (!last || last.at <= accessAt) return false;

  const monthsAgo = missed.map(({ period }) => monthsBetween(period, last.period));
  const inARow = monthsAgo.filter((months, index) => months === index * billingMonths(file.state)).length;
  const inAll = monthsAgo.filter((months) => months < file.rule(accountRules.missedWithinMonths)).length;
  return inARow >= file.rule(accountRules.missedInARow) || inAll >= file.rule(accountRules.missedInAll);
}

function regainAccess(file: AccountFile, at: Instant): void {
  const { readings } = file.state;
  readings.takenAt = Math.max(readings.takenAt ?? 0, at);
  const finding = readingsFinding(file);
  if (finding && !hasMissedTooMany(file)) finding.to = at;
}

function readingsFinding(file: AccountFile): Finding | undefined {
  return file.state.findings.find(({ cause, to }) => cause === 'missed-readings' && to === undefined);
}

function readingNotice(file: AccountFile): ReturnType<AccountFile['orders']['find']> {
  return file.orders.find('notice', ({ notice }) => notice === 'missed-readings');
}

/** 20.2.1 and 20.2.2. The hours of notice run to the start of working hours, when the order would go out. */
function objection(
  file: AccountFile,
  askedAt: Instant,
  from: LocalDate,
  conditions: { affectsThirdParties: boolean; thirdPartiesConsent: boolean; authorityObjects: boolean },
): string | undefined {
  if (conditions.authorityObjects) return 'authority-objects';
  if (conditions.affectsThirdParties && !conditions.thirdPartiesConsent) return 'no-consent';
  const startsAt = localInstant('CO', from, file.rule(calendarRules.CO.opensAt, from));
  return askedAt + file.rule(accountRules.voluntaryNoticeHours) * HOUR > startsAt ? 'short-notice' : undefined;
}

function isTooLong(file: AccountFile, from: LocalDate, lastDay: LocalDate): boolean {
  return lastDay > addMonths(from, file.rule(accountRules.voluntaryMonths));
}

function runningVoluntary(file: AccountFile, at: Instant): Voluntary {
  return (
    file.state.voluntary.find(({ to, requestedAt }) => at < to && !isOvertaken(file, at, requestedAt)) ??
    reject('No hay una suspensión de común acuerdo vigente', 'There is no suspension by agreement in force')
  );
}
