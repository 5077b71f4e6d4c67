import { readScenario, rehearse } from '../../operations/rehearsals/rehearse.ts';

let count = 0;

/** `03-24 15:00` is in 2026, and `03-24` is nine in the morning. Bogotá and Lima share the offset. */
export function instant(when: string, offset = '-05:00') {
  const [day, time = '09:00'] = when.split(' ');
  return `${day.length === 5 ? `2026-${day}` : day}T${time}:00${offset}`;
}

export function event(when: string, type: string, data: object = {}, subject = '1000001') {
  return { id: `e${++count}`, type, subject, time: instant(when), data };
}

/** The same event, reaching the service only later. */
export function heardOn(when: string, late: object) {
  return { ...late, recordedtime: instant(when) };
}

/** The void of an event, made at that time. */
export function voided(when: string, wrong: { id: string; subject: string }) {
  return event(when, 'plazos.event.voided', { eventId: wrong.id, reason: 'Registrado por error' }, wrong.subject);
}

/** Ways to ask a timeline what happened. `superseded` asks the same of the steps that a correction struck out. */
export function reading(timeline) {
  return {
    ...questions(timeline.filter(({ supersededAt }) => !supersededAt)),
    superseded: questions(timeline.filter(({ supersededAt }) => supersededAt)),
  };
}

function questions(timeline) {
  const steps = (name: string, data: object = {}) =>
    timeline.filter(
      ({ step, data: actual }) => step === name && Object.entries(data).every(([key, value]) => actual[key] === value),
    );
  return {
    timeline,
    steps,
    /** When each such step happened, written as `instant` reads it. */
    when: (name: string, data?: object) =>
      steps(name, data).map(({ at }) =>
        at
          .slice(0, 16)
          .replace('T', ' ')
          .replace(/^2026-/, ''),
      ),
    data: (name: string, data?: object) => steps(name, data).map((step) => step.data),
  };
}

export async function rehearsed(database, until: string, events: object[], settings?: object) {
  const { id, timeline } = await rehearse(database, readScenario({ until: instant(until), events, settings }), 'test');
  return { id, ...reading(timeline) };
}
