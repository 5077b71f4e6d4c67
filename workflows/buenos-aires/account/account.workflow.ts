import type { AccountEvent } from '../../../shared/buenos-aires/account/events.ts';
import { accountWords } from '../../../shared/buenos-aires/account/words.ts';
import { DISTRIBUTORS_POLICY } from '../../../shared/rules.ts';
import { followHolds } from '../../accounts/blocks.ts';
import { CaseFile } from '../../kit/case-file.ts';
import type { Host } from '../../kit/host.ts';
import { blankAccount, type AccountFile, type Recorders } from './account.ts';
import { billing, dateBill, followBills } from './billing.ts';
import { blocks } from './blocks.ts';
import { faults, followCorrection, followNotices } from './faults.ts';
import { field } from './field.ts';
import { forgetOldFacts } from './forget.ts';
import { settleInterest } from './interest.ts';
import { statementOf } from './ledger.ts';
import { considerRestoration, judgeOutages } from './restoration.ts';
import { nextAlarm, standingOf } from './standing.ts';
import { considerSuspension } from './suspension.ts';

const recorders: Recorders = { ...billing, ...blocks, ...faults, ...field };

/**
 * A supply in Buenos Aires: its arrears, its power factor and any harmful excess of demand. They share a case because
 * each can take the supply away, and none may give it back while another's cause stands.
 *
 * Events only add facts. After each, the whole account is judged again, so the order of news does not matter.
 */
export async function buenosAiresAccount(host: Host): Promise<void> {
  const file: AccountFile = await CaseFile.open(host, {
    country: 'AR',
    words: accountWords,
    blank: blankAccount,
    standing: standingOf,
    ignoresArrival: true,
    // Interest that billing had presented by itself may have been handed to it again since.
    judgesLate: ({ type, time }, { closedBefore }) => type !== 'ar.interest-bill.presented' && time >= closedBefore,
  });
  let latestNews = 0;
  file.onEvent((event: AccountEvent) => {
    latestNews = file.happenedAt;
    return recorders[event.type](file, event as never);
  });
  file.onRulesChanged(async () => {
    file.state.opensAt = undefined;
    for (const bill of file.state.ledger.bills) if (file.deadlines.get('payment', bill.id)) await dateBill(file, bill);
  });

  while (await file.advance(nextAlarm(file))) {
    const statement = statementOf(file.state.ledger);
    followBills(file, statement);
    followHolds(file, DISTRIBUTORS_POLICY);
    followNotices(file);
    await followCorrection(file);

    // What gives the supply back is weighed before anything that takes it away.
    judgeOutages(file, statement);
    considerRestoration(file, statement);
    await settleInterest(file, statement);
    await considerSuspension(file, statement);
    await forgetOldFacts(file, statement, latestNews);
  }
}
