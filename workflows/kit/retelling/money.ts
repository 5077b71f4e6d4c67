// What two lists of orders come to, matter by matter.
import type { Data, Order } from '../../../shared/cases.ts';
import { decimal, sum, type Decimal } from '../../../shared/decimal.ts';
import { matterOf } from './matching.ts';

/** Whether an order of this kind adds to what the customer pays, or takes from it. */
const SIGNS: Record<string, 1 | -1> = { charge: 1, credit: -1, 'charge-reversal': -1, payment: -1, redirection: 1 };

export interface Balance {
  /** The fields that name the matter. */
  about: Data;
  retold: Order[];
  stored: Order[];
  /** What the customer owes by the retelling, less what was ordered. */
  difference: Decimal;
}

export function isMoney({ kind, data }: Order): boolean {
  return Object.hasOwn(SIGNS, kind) && typeof data.amount === 'string';
}

/** Money that one operator passes to another undoes what went the other way, so both are counted in one direction. */
const runsBack = ({ kind, data }: Order): boolean => kind === 'redirection' && String(data.fromId) > String(data.toId);
export const reversed = (data: Data): Data => ({ ...data, fromId: data.toId, toId: data.fromId });

const moneyMatterOf = (order: Order): string => matterOf(runsBack(order) ? { data: reversed(order.data) } : order);
const signOf = (order: Order): number => (runsBack(order) ? -1 : (SIGNS[order.kind] ?? 0));
export const netOf = (orders: Order[]): Decimal =>
  sum(orders.map((order) => decimal(String(order.data.amount)).times(signOf(order))));

/** An order that never left counts for nothing. */
export function balancesOf(allRetold: Order[], allStored: Order[]): Balance[] {
  return [...new Set([...allRetold, ...allStored].map(moneyMatterOf))].map((matter) => {
    const counts = (order: Order): boolean => !order.isMoot && moneyMatterOf(order) === matter;
    const retold = allRetold.filter(counts);
    const stored = allStored.filter(counts);
    const about = Object.fromEntries(JSON.parse(matter) as [string, unknown][]);
    return { about, retold, stored, difference: netOf(retold).minus(netOf(stored)) };
  });
}

/** Whether a letter's figures now ask more of the customer than they did. */
export function asksMore(now: Data, was: Data): boolean {
  const rose = (field: string): boolean =>
    typeof now[field] === 'string' && decimal(now[field]).gt(typeof was[field] === 'string' ? was[field] : 0);
  return rose('amount') || rose('total');
}
