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
    .flatMap(({ caseId, process, at, step, clause, data, event, supersededAt }) => {
      const when = [shortTime(at), ...(several ? [caseId.replace(/^rehearsal:\w+:/, '')] : [])].join('  ');
      const blank = ' '.repeat(when.length);
      const margin = when === previous ? blank : when;
      previous = when;
      const due = step === 'deadline.set' ? (data.dueOn ?? shortTime(String(data.dueAt))) : undefined;
      // A difference has none of the figures that its process's words expect.
      const words = data.corrects && /^(charge|credit)\./.test(step) ? commonWords : wordsOf(process);
      const sentence = say(words, 'steps', step, language, data) + (due ? ` → ${String(due)}` : '');
      const mark = event?.voided ? '(voided) ' : supersededAt ? `(superseded ${supersededAt.slice(0, 10)}) ` : '';
      const corrects = Array.isArray(data.corrects) ? `, corrects ${data.corrects.join(', ')}` : '';
      const line = `${margin}  ${mark}${sentence}${corrects}${clause && `  [${clause}]`}`;
      return event?.reason ? [line, `${blank}    ${event.actor}: ${event.reason}`] : [line];
    })
    .map(plain)
    .join('\n');
}
