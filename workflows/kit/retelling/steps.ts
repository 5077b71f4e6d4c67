// Sets a corrected case's timeline against the stored one. No step is removed: what was believed stays readable.
import type { CaseEvent, Step } from '../../../shared/cases.ts';
import { SLACK } from '../clock.ts';
import type { Journal } from '../journal.ts';
import { Matching, matterOf, textOf } from './matching.ts';
import type { Reconciliation } from './reconciliation.ts';

/** These tell what the service did, which stays done. The retelling's own orders and tasks get theirs as they are given. */
const OF_THE_SERVICE = /^(brake\.|case\.(rebuilt|corrected)$|event\.voided$|task\.opened$)/;

export function reconcileSteps({ journal, past, retold }: Reconciliation): void {
  const kinds = new Set([...past.orders, ...retold.orders].map(({ kind }) => kind));
  const isOfOrder = ({ step, eventSeq }: Step): boolean =>
    eventSeq === undefined && kinds.has(step.replace(/\.(ordered|withdrawn)$/, ''));
  const isJudgement = (step: Step): boolean => !OF_THE_SERVICE.test(step.step) && !isOfOrder(step);
  // That a deadline was first shown as missed is no part of what happened.
  const key = ({ step, eventSeq, data }: Step): string =>
    `${step} ${eventSeq} ${textOf({ data: { ...data, corrected: undefined } })}`;

  const steps = new Matching(retold.steps.filter(isJudgement), past.steps.filter(isJudgement))
    .by((step) => `${step.at} ${key(step)}`)
    .by(key, (now, was) => Math.abs(now.at - was.at) < SLACK);

  const deadlineOf = (step: Step): string => `${String(step.data.name)} ${matterOf(step)}`;
  const shownMissed = new Set(steps.stored.filter(({ step }) => step === 'deadline.missed').map(deadlineOf));
  for (const step of steps.retold) {
    const wasMissed = step.step === 'deadline.met' && shownMissed.has(deadlineOf(step));
    journal.steps.push(wasMissed ? { ...step, data: { ...step.data, corrected: true } } : step);
  }
  journal.superseded = steps.stored.map(({ number }) => number);
}

/** Heads the correction's steps. A void of an event that the case only recalled is shown if it changed anything. */
export function announceCorrection({ journal, past }: Reconciliation, voids: CaseEvent[], events: CaseEvent[]): void {
  const changes = journal.steps.splice(0);
  const strikes = Boolean(journal.superseded?.length);
  for (const event of voids) {
    const named = past.voidings.find(({ seq }) => seq === event.seq);
    if (named || strikes || changes.length)
      noteVoid(
        journal,
        event,
        events.find(({ seq }) => seq === named?.eventSeq),
      );
  }
  if (strikes) journal.step('case.corrected', 'Plazos', {}, undefined, journal.clock.present);
  journal.steps.push(...changes);
}

export function noteVoid(journal: Journal, { seq, data }: CaseEvent, voided?: CaseEvent): void {
  const about = { eventId: data.eventId, type: voided?.type };
  journal.step('event.voided', 'Plazos', about, undefined, journal.clock.present).eventSeq = seq;
}
