import type { Order } from '../../shared/cases.ts';
import { replacementRules, type replacementWords } from '../../shared/peru/meter-replacement.ts';
import { HOUR, type Instant, type LocalDate } from '../../shared/time.ts';
import type { Words } from '../../shared/words.ts';
import type { CaseFile } from '../kit/case-file.ts';
import type { Plot, Story } from '../kit/story.ts';
import { keepDeadline } from './keep-deadline.ts';

export interface Replacement {
  clause: string;
  /** The day of the test or inspection that found the defect. */
  foundOn: LocalDate;
  /** When the customer was told the day and hour. */
  announcedAt(): Instant | undefined;
  replacedAt(): Instant | undefined;
}

/** Has a defective meter replaced within its term, with notice to the customer. Dropping the deadline calls it off. */
export async function replaceMeter<
  W extends Words & typeof replacementWords,
  State extends Plot<keyof W['stages'] & string>,
>(
  file: CaseFile<W, State>,
  story: Story<W, State>,
  { clause, foundOn, announcedAt, replacedAt }: Replacement,
): Promise<void> {
  const noticeHours = file.rule(replacementRules.noticeHours, foundOn);
  const term = { from: foundOn, days: replacementRules.days };
  const { dueOn } = await file.deadlines.count('meter-replacement', { owedBy: 'company', clause }, term);
  const placeUnlessReplaced = (kind: 'notice' | 'meter-replacement', data: object = {}): Order | undefined =>
    replacedAt() === undefined ? file.orders.place(kind, clause, { ...data, dueOn, noticeHours }) : undefined;
  const notice = placeUnlessReplaced('notice', { notice: 'meter-replacement' });
  const order = placeUnlessReplaced('meter-replacement');

  await keepDeadline(file, story, 'meter-replacement', replacedAt);
  const at = replacedAt();
  if (at === undefined) return [notice, order].forEach((open) => file.orders.withdraw(open, 'waived'));
  file.orders.close(order, 'executed', at);
  file.orders.close(notice, announcedAt() === undefined ? 'failed' : 'executed', announcedAt() ?? at);

  // Nothing else waits on this, and word of the notice may come after word of the replacement.
  const wasAnnounced = (): boolean => (announcedAt() ?? Infinity) <= at - noticeHours * HOUR;
  const question = { clause, data: { noticeHours }, choices: ['done'] };
  story.begin(async () => void (await story.askStaff('replacement-notice-unproven', question, wasAnnounced)));
}
