// The one list. The API, the command line and the workers learn of every process, event and rule from here.
import { cycleReadingEvents } from './buenos-aires/billing-run/index.ts';
import { buenosAires } from './buenos-aires/index.ts';
import { scheduleEvents } from './buenos-aires/schedule-events.ts';
import { TASK_DECIDED } from './cases.ts';
import type { Data } from './cases.ts';
import { colombiaAreas } from './colombia-areas/index.ts';
import { colombiaLosses } from './colombia-losses/index.ts';
import { colombiaSupply } from './colombia-supply/index.ts';
import { allLetterheadRules, customerEvents } from './parties.ts';
import { peru } from './peru/index.ts';
import { loadedEvents } from './peru/loaded-events.ts';
import type { EventType, Process, Regime } from './process.ts';
import { refuse } from './refusal.ts';
import { reminderRules } from './reminders.ts';
import type { Rule } from './rules.ts';
import { calendarRules } from './terms.ts';
import type { Country } from './time.ts';

export const regimes: Regime[] = [colombiaSupply, colombiaLosses, colombiaAreas, peru, buenosAires];

export function regimeNamed(name: string): Regime {
  const known = regimes.map((regime) => regime.name);
  return regimes[known.indexOf(name)] ?? refuse('regime', `must be one of ${known.join(', ')}`, 'not-found');
}

export type ListedProcess = Process & { regime: string; country: Country };

const declared: ListedProcess[] = regimes.flatMap(({ name, country, processes }) =>
  processes.map((process) => ({ ...process, regime: name, country })),
);

/** All that can change how a case of one of these processes stands. */
export function typesOfCases(names: readonly string[]): string[] {
  const types = declared.filter(({ name }) => names.includes(name)).flatMap(({ events }) => Object.keys(events));
  return types.length ? [...types, TASK_DECIDED] : [];
}

export const processes: ListedProcess[] = declared.map((process) => {
  const { name, consults = [], recalls = [], watches = [] } = process;
  return {
    ...process,
    recalls: [...new Set([...recalls, ...typesOfCases(consults)])],
    watches: [...new Set([...watches, ...typesOfCases(consults.filter((other) => other !== name))])],
  };
});

/** One with `stages` is of any subject, and wakes only the cases in those. */
export const watches: { process: string; type: string; stages?: readonly string[] }[] = processes.flatMap(
  ({ name, watches = [], looksUp }) => [
    ...watches.map((type) => ({ process: name, type })),
    ...(looksUp?.types.map((type) => ({ process: name, type, stages: looksUp.stages })) ?? []),
  ],
);

/** What each process reads without having been sent it. */
export const recalls = processes.flatMap(({ name, recalls = [], readsSchedules, looksUp }) => [
  ...recalls.map((type) => ({ process: name, type, ofAnySubject: false })),
  ...[...(readsSchedules ? Object.keys(scheduleEvents) : []), ...(looksUp?.types ?? [])].map((type) => ({
    process: name,
    type,
    ofAnySubject: true,
  })),
]);

const onlyRecalled = new Set(
  processes.flatMap(({ name, events, recalls = [] }) =>
    recalls.filter((type) => type !== TASK_DECIDED && !Object.hasOwn(events, type)).map((type) => `${name} ${type}`),
  ),
);

/** Whether a process reads events of this type and is never sent them as its own. */
export const isOnlyRecalled = (process: string, type: string): boolean => onlyRecalled.has(`${process} ${type}`);

/** Whether an event is of another case of a process than the one with this key. */
export function isOfAnotherCase(process: string, key: string | null | undefined, type: string, data: Data): boolean {
  const { keyField, events } = processNamed(process);
  return keyField !== undefined && Object.hasOwn(events, type) && data[keyField] !== key;
}

export function processNamed(name: string): ListedProcess {
  return processes.find((process) => process.name === name) ?? refuse('process', `there is no process ${name}`);
}

/** Events that are stored and delivered to no workflow. */
export const caselessEvents = { ...customerEvents, ...scheduleEvents, ...cycleReadingEvents, ...loadedEvents };

/** Without `plazos.task.decided` and `plazos.event.voided`, which belong to no one process. */
export const eventTypes = new Map<string, EventType>(
  [...processes.map(({ events }) => events), caselessEvents].flatMap((events) => Object.entries(events)),
);

export const rules = new Map<string, Rule>(
  [
    ...Object.values(calendarRules).flatMap((calendar): Rule[] => Object.values(calendar)),
    ...Object.values(reminderRules).flatMap((reminders) => Object.values(reminders)),
    ...regimes.flatMap((regime) => regime.rules),
    ...allLetterheadRules,
  ].map((rule) => [rule.key, rule]),
);
