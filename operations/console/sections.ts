// The parts of the console, in the order of its navigation.
import { today } from './today.tsx';
import type { Section } from './visit.ts';

export const sections: Section[] = [
  today,
  // Each part is one line here.
];
