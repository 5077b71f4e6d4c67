import type { CaseEvent } from '../../../shared/cases.ts';
import type { AccountEvent } from '../../../shared/colombia-supply/account-events.ts';
import { accountWords } from '../../../shared/colombia-supply/account/words.ts';
import { followHolds } from '../../accounts/blocks.ts';
import { CaseFile } from '../../kit/case-file.ts';
import type { Host } from '../../kit/host.ts';
import { statementOf } from '../ledger.ts';
import { blankAccount, type Account, type AccountFile, type Recorders } from './account.ts';
import { appeals, followAppeals } from './appeals.ts';
import { redate } from './bill-dates.ts';
import { billing } from './billing.ts';
import { blocks, HOLD_CLAUSE } from './blocks.ts';
import { keepBooks } from './books.ts';
import { causes } from './causes.ts';
import { admitClaims, claims, followDisputes } from './claims.ts';
import { considerCut, cutDecisions } from './cut.ts';
import { field } from './field.ts';
import { forgetOldFacts } from './forget.ts';
import type { Facts } from './grounds.ts';
import { judgeOutages } from './outages.ts';
import { followReadings, followRelocation, readings } from './readings.ts';
import { followVoluntary, requests } from './requests.ts';
import { considerRestoration } from './restoration.ts';
import { isSupplyInQuestion, nextAlarm, standingOf } from './standing.ts';
import { considerSecuring, considerSuspension } from './suspension.ts';

const recorders: Recorders = {
  ...billing,
  ...claims,
  ...blocks,
  ...appeals,
  ...causes,
  ...readings,
  ...requests,
  ...field,
  ...cutDecisions,
};

/**
 * A Colombian account, from a bill to its payment, or through suspension and the cut and back.
 *
 * Events only add facts. After each, and whenever time alone may matter, the whole account is judged again, so the
 * outcome does not depend on the order in which news arrives. The run ends when nothing is owed or pending.
 */
export async function colombiaAccount(host: Host): Promise<void> {
  const file: AccountFile = await CaseFile.open(host, {
    country: 'CO',
    words: accountWords,
    blank: blankAccount,
    standing: standingOf,
    ignoresArrival: true,
    judgesLate,
  });
  file.onEvent((event: AccountEvent) => {
    file.state.knownSince ??= file.present;
    return recorders[event.type](file, event as never);
  });
  file.onRulesChanged(() => {
    file.state.opensAt = undefined;
    return redate(file, file.state.ledger.debts);
  });

  while (await file.advance(nextAlarm(file))) {
    if (file.state.claims.length) await admitClaims(file);
    const facts = { account: file.state, statement: statementOf(file.state.ledger), rules: file.rules };
    followDisputes(file, facts.statement);
    await keepBooks(file, facts.statement);
    followHolds(file, HOLD_CLAUSE);
    followAppeals(file);
    judgeOutages(file, facts);
    if (isSupplyInQuestion(file, facts.statement)) await judgeSupply(file, facts);
    forgetOldFacts(file);
  }
}

/** A cut is a procedure, whose acts count in their order. So do its appeals, once it has been carried out. */
function judgesLate({ type, time }: CaseEvent, { closedBefore, outages }: Account): boolean {
  const wasCut = outages.some(({ kind }) => kind === 'cut');
  return time >= closedBefore && !type.startsWith('co.cut.') && !(wasCut && type.startsWith('co.appeal.'));
}

/** What gives the supply back is weighed before anything that takes it away. */
async function judgeSupply(file: AccountFile, facts: Facts): Promise<void> {
  followVoluntary(file);
  followReadings(file);
  await followRelocation(file);
  await considerRestoration(file, facts);
  await considerSuspension(file, facts);
  await considerSecuring(file, facts);
  await considerCut(file, facts);
}
