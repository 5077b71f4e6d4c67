// The parts of the console, in the order of its navigation.
import { brakes } from './brakes.tsx';
import { letters } from './case-letters.tsx';
import { casePage } from './case.tsx';
import { decideTasks } from './decide-task.tsx';
import { holidayPages } from './holiday-pages.tsx';
import { lists } from './lists.tsx';
import { recordCustomer } from './record-customer.tsx';
import { recordEvent } from './record-event.tsx';
import { rehearsalPages } from './rehearsal-pages.tsx';
import { rulePages } from './rule-pages.tsx';
import { search } from './search.tsx';
import { today } from './today.tsx';
import { upload } from './upload.tsx';
import type { Section } from './visit.ts';

export const sections: Section[] = [
  today,
  ...lists,
  search,
  casePage,
  recordEvent,
  recordCustomer,
  decideTasks,
  letters,
  rulePages,
  holidayPages,
  rehearsalPages,
  upload,
  brakes,
];
