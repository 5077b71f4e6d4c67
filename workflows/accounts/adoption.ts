// Taking over an account that existed before Plazos.
import type { Adoption } from '../../shared/accounts/adoption.ts';
import type { CaseEvent } from '../../shared/cases.ts';
import { localInstant, type Instant } from '../../shared/time.ts';
import { Forgotten, reject } from '../kit/reject.ts';
import type { BookedFile } from './account.ts';
import { noteCycle } from './cycle.ts';
import type { Books } from './ledger/books.ts';
import { postAdoption, requireTimeOfDay } from './ledger/posting.ts';

/** Call it before each event. The first looks ahead, so that what precedes a known adoption is never counted. */
export function beginAccount(file: BookedFile, adoptionType: string): void {
  const { state } = file;
  if (state.knownSince !== undefined) return;
  state.knownSince = file.present;
  state.ledger.adoptedAt = file.timeOfFirst(adoptionType);
}

/** Opens the books, and says whether the adoption is news. */
export async function adopt(file: BookedFile, books: Books, event: CaseEvent<string, Adoption>): Promise<boolean> {
  const { state } = file;
  const { time } = event;
  const { cycle, ...data } = event.data;
  const said = JSON.stringify(data);
  if (state.adoption === said) {
    if (cycle) noteCycle(file, event);
    books.repeated(event.type);
    return false;
  }
  // A portfolio that is loaded again a month later must not wipe out that month's payments.
  if (state.adoption !== undefined)
    reject(
      'La cuenta ya se tomó con otros datos. Para reemplazarlos, anule la primera toma',
      'The account was already adopted with other details. To replace them, void the first adoption',
    );
  if (state.ledger.adoptedAt === undefined)
    throw new Forgotten('La cuenta ya tenía hechos anteriores', 'The account already had earlier facts');

  await postAdoption(books, data, time);
  if (cycle) noteCycle(file, event);
  state.adoption = said;
  state.settled = !state.ledger.debts.length;
  file.step('account.adopted', 'Plazos', { ...data, billIds: data.bills?.map(({ billId }) => billId) });
  return true;
}

/** For a fact about the supply from before the adoption, which says where the supply stood. */
export function noteHistory(file: BookedFile, { type, time, data }: CaseEvent<string, object>): void {
  requireTimeOfDay(file.state.ledger, time);
  file.step('history.noted', 'Plazos', { type, ...data });
}

/** When the supply of an account that is adopted without it went off. */
export function offSince(file: BookedFile, { time, data: { since } }: CaseEvent<string, Adoption>): Instant {
  return since ? Math.min(localInstant(file.country, since), time) : time;
}
