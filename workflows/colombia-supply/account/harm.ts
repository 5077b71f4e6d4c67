// The one gate through which a suspension, its securing or a cut is ordered.
import type { Data } from '../../../shared/cases.ts';
import { contract } from '../../../shared/colombia-supply/rules.ts';
import { crewsMayGo } from '../../accounts/crews.ts';
import type { AccountFile, Ground, Harm } from './account.ts';
import { PROTECTION_CLAUSE } from './blocks.ts';
import { barAt, causesOf, type Bar } from './grounds.ts';

export const clauseOf = (grounds: Ground[]): string =>
  contract([...new Set(grounds.map(({ clause }) => clause))].join(', '));

/**
 * Keeps an order open exactly while it has grounds and nothing bars it: gives it, in working hours, or withdraws it.
 * Returns what bars it, if anything does.
 */
export async function keepOrder(
  file: AccountFile,
  kind: Harm,
  grounds: Ground[],
  details: Data = {},
): Promise<Bar | undefined> {
  const order = file.orders.find(kind);
  if (!grounds.length) {
    file.orders.withdraw(order, 'cause-gone');
    file.tasks.drop('protected-customer', kind);
    file.tasks.drop('order-failed', kind);
    return undefined;
  }
  const bar = barNow(file, kind, grounds);
  if (bar) file.orders.withdraw(order, bar);
  else if (!order && (await crewsMayGo(file, contract('20.1'))))
    await file.orderHarm(kind, clauseOf(grounds), { causes: causesOf(grounds), ...details });
  return bar;
}

function barNow(file: AccountFile, kind: Harm, grounds: Ground[]): Bar | undefined {
  const bar = barAt(file.state, file.now);
  if (!bar) file.tasks.drop('protected-customer', kind);
  if (bar !== 'protection') return bar;
  const question = { key: kind, clause: PROTECTION_CLAUSE, data: { order: kind, causes: causesOf(grounds) } };
  return file.tasks.ask('protected-customer', { ...question, choices: ['proceed', 'decline'] }) === 'proceed'
    ? undefined
    : bar;
}
