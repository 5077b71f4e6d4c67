// The parts of the console, in the order of its navigation.
import { casePage } from './case.tsx';
import { decideTasks } from './decide-task.tsx';
import { lists, search } from './lists.tsx';
import { recordEvent } from './record-event.tsx';
import { letters } from './case-letters.tsx';
import { holidayPages } from './holiday-pages.tsx';
import { rehearsalPages } from './rehearsal-pages.tsx';
import { rulePages } from './rule-pages.tsx';
import { brakes } from './brakes.tsx';
import { today } from './today.tsx';
import { upload } from './upload.tsx';
import type { Section } from './visit.ts';

export const sections: Section[] = [
  today,
  ...lists,
  search,
  casePage,
  recordEvent,
  decideTasks,
  letters,
  rulePages,
  holidayPages,
  rehearsalPages,
  upload,
  brakes,
  // Each part is one line here.
];
