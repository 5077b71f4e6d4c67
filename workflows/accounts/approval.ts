import type { Words } from '../../shared/words.ts';
import { CaseFile } from '../kit/case-file.ts';
import type { Question } from '../kit/tasks.ts';

/** Asks staff whether to proceed, the first time, and says whether they have chosen to. */
export function isApproved<W extends Words, State>(
  file: CaseFile<W, State>,
  kind: keyof W['tasks'] & string,
  question: Omit<Question<string>, 'choices'>,
): boolean {
  return file.tasks.ask(kind, { ...question, choices: ['proceed', 'decline'] }) === 'proceed';
}
