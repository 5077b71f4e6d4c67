// The parts of the console, in the order of its navigation.
import { brakes } from './settings/brakes.tsx';
import { letters } from './cases/case-letters.tsx';
import { casePage } from './cases/case.tsx';
import { cyclePages } from './cycles/cycles.tsx';
import { decideTasks } from './cases/decide-task.tsx';
import { holidayPages } from './settings/holidays.tsx';
import { importPages } from './imports.tsx';
import { lists } from './lists/lists.tsx';
import { recordCustomer } from './cases/record-customer.tsx';
import { recordEvent } from './cases/record-event.tsx';
import { rehearsalPages } from './rehearsals.tsx';
import { reports } from './reports.tsx';
import { rulePages } from './settings/rules.tsx';
import { search } from './lists/search.tsx';
import { modes } from './shadow/modes.tsx';
import { today } from './lists/today.tsx';
import { upload } from './upload.tsx';
import type { Section } from './page/visit.ts';

export const sections: Section[] = [
  today,
  ...lists,
  cyclePages,
  reports,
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
  importPages,
  brakes,
  modes,
];
