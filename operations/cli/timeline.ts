import { processes } from '../../shared/catalogue.ts';
import type { StepView, TimelineEntry } from '../../shared/views.ts';
import { commonWords, say, type Language, type Words } from '../../shared/words.ts';
import { plain, shortTime } from './print.ts';

/** A service may know a process that this command does not; its names then stand as they are. */
export function wordsOf(process: string): Words {
  return processes.find(({ name }) => name === process)?.words ?? commonWords;
}

/** A line for each step, with its clause. Steps of one moment share its time, and several cases are told apart. */
export function formatTimeline(timeline: (TimelineEntry & Partial<StepView>)[], language: Language = 'en'): string {
  if (!timeline.length) return 'Nothing happened.';
  const several = new Set(timeline.map(({ caseId }) => caseId)).size > 1;
  let previous = '';
  return timeline
    .flatMap(({ caseId, process, at, step, clause, data, event }) => {
      const when = [shortTime(at), ...(several ? [caseId.replace(/^rehearsal:\w+:/, '')] : [])].join('  ');
      const blank = ' '.repeat(when.length);
      const margin = when === previous ? blank : when;
      previous = when;
      const due = step === 'deadline.set' ? (data.dueOn ?? shortTime(String(data.dueAt))) : undefined;
      const sentence = say(wordsOf(process), 'steps', step, language, data) + (due ? ` → ${String(due)}` : '');
      const line = `${margin}  ${sentence}${clause && `  [${clause}]`}`;
      return event?.reason ? [line, `${blank}    ${event.actor}: ${event.reason}`] : [line];
    })
    .map(plain)
    .join('\n');
}
