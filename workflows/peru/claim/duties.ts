// The company's duties in a claim: a term, its warnings, and the letter that discharges it.
import type { Data, Order } from '../../../shared/cases.ts';
import type { ClaimLetter, claimWords } from '../../../shared/peru/claim/words.ts';
import type { Rule } from '../../../shared/rules.ts';
import type { Instant } from '../../../shared/time.ts';
import { keepDeadline } from '../keep-deadline.ts';
import type { ClaimFile, ClaimStory } from './claim.ts';

type DeadlineName = keyof typeof claimWords.deadlines;

function letterData(file: ClaimFile, notice: ClaimLetter, data: Data): Data {
  const { filing } = file.state;
  const { matter, disputedAmount } = filing ?? {};
  return { notice, claimId: file.ref.key, matter, disputedAmount, filedOn: filing && file.dateOf(filing.at), ...data };
}

/** For an act that is already done. */
export function issueLetter(file: ClaimFile, notice: ClaimLetter, clause: string, data: Data = {}): void {
  file.orders.issue('notice', clause, letterData(file, notice, data));
}

/** It stays open until `closeLetter`. */
export function placeLetter(file: ClaimFile, notice: ClaimLetter, clause: string, data: Data = {}): Order {
  return file.orders.place('notice', clause, letterData(file, notice, data));
}

export function closeLetter(file: ClaimFile, letter: Order | undefined, sentAt: Instant | undefined): void {
  if (sentAt === undefined) file.orders.withdraw(letter, 'needless');
  else file.orders.close(letter, 'executed', sentAt);
}

/** Warns staff for as long as the deadline is kept. Whoever set it meets it or drops it. */
export function warnOf(file: ClaimFile, story: ClaimStory, name: DeadlineName, key?: string): void {
  story.begin(async () => void (await keepDeadline(file, story, name, () => undefined, key)));
}

interface Duty {
  name: DeadlineName;
  key?: string;
  clause: string;
  since: Instant;
  days: Rule<number>;
  letter: [notice: ClaimLetter, data?: Data];
  doneAt(): Instant | undefined;
  /** It is no longer owed. */
  unless?(): unknown;
}

/** Sees through a duty whose lateness is a breach, but grants nothing. */
export async function discharge(file: ClaimFile, story: ClaimStory, duty: Duty): Promise<void> {
  const { name, key, clause, doneAt } = duty;
  const term = { from: file.dateOf(duty.since), businessDays: duty.days };
  await file.deadlines.count(name, { key, owedBy: 'company', clause }, term);
  const letter = placeLetter(file, duty.letter[0], clause, duty.letter[1]);
  warnOf(file, story, name, key);

  await story.until(() => doneAt() ?? duty.unless?.());
  const at = doneAt();
  if (at !== undefined) file.deadlines.meet(name, at, key);
  file.deadlines.drop(name, key);
  closeLetter(file, letter, at);
}
