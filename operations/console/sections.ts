// The parts of the console, in the order of its navigation.
import { casePage } from './case.tsx';
import { decideTasks } from './decide-task.tsx';
import { lists, search } from './lists.tsx';
import { recordEvent } from './record-event.tsx';
import { today } from './today.tsx';
import type { Section } from './visit.ts';

export const sections: Section[] = [
  today,
  ...lists,
  search,
  casePage,
  recordEvent,
  decideTasks,
  // Each part is one line here.
];
