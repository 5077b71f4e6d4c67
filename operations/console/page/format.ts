// Dates and numbers as people write them in the case's country.
import { decimal } from '../../../shared/decimal.ts';
import { localIso, type Country } from '../../../shared/time.ts';
import { t } from './visit.ts';

const MONTHS = [
  'ene feb mar abr may jun jul ago sep oct nov dic',
  'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec',
] as const;
const MARKS = { CO: ['.', ','], AR: ['.', ','], PE: [',', '.'] } as const;
const CURRENCIES = { CO: '$', AR: '$', PE: 'S/' };

/** `2026-03` as `mar 2026`. Months are named, so no reader can take the day for the month. */
export function formatMonth(month: string): string {
  return `${t(...MONTHS).split(' ')[Number(month.slice(5, 7)) - 1]} ${month.slice(0, 4)}`;
}

/** `2026-03-02` as `2 mar 2026`. */
export function formatDate(date: string): string {
  return `${Number(date.slice(8, 10))} ${formatMonth(date)}`;
}

/** An instant on the country's clocks, as `2 mar 2026, 09:00`. */
export function formatTime(country: Country, time: string | number | Date): string {
  const local = localIso(country, new Date(time).getTime());
  return `${formatDate(local)}, ${local.slice(11, 16)}`;
}

/** A decimal string with the country's marks. Past `places` decimals it is cut, and ends in `…` to say so. */
export function formatNumber(country: Country, value: string, places = 4): string {
  const [thousands, point] = MARKS[country];
  const [whole = '', fraction = ''] = value.split('.');
  const zeros = /^-?0$/.test(whole) ? fraction.search(/[^0]|$/) : 0;
  const kept = fraction.slice(0, places + zeros);
  const cut = /[1-9]/.test(fraction.slice(kept.length)) ? '…' : '';
  return `${whole.replace(/\B(?=(\d{3})+$)/g, thousands)}${kept && point}${kept}${cut}`;
}

export function formatMoney(country: Country, value: string): string {
  const amount = decimal(value);
  const digits = amount.isInteger() && country === 'CO' ? 0 : Math.max(2, amount.decimalPlaces());
  return `${CURRENCIES[country]}\u00a0${formatNumber(country, amount.toFixed(digits), 2)}`;
}
