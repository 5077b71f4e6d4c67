import { z } from 'zod';
import { country, date, instant } from '../shared/fields.ts';
import { refuse } from '../shared/refusal.ts';
import { calendarRules } from '../shared/terms.ts';
import { addDays, endOfDay, HOUR, localDate, localIso, type Country, type LocalDate } from '../shared/time.ts';
import { calculation, type Worksheet } from './calculation.ts';
import { Calendar } from './calendar.ts';

const HOW_TERMS_RUN: Record<Country, string> = {
  CO: 'Ley 4/1913 art. 62; Ley 1564/2012 art. 118',
  PE: 'TUO Ley 27444 art. 145',
  AR: 'Código Civil y Comercial art. 6',
};

const UNITS = ['businessDays', 'days', 'months', 'hours', 'workingHours'] as const;
const length = (most: number): z.ZodOptional<z.ZodInt> => z.int('must be a whole number').min(0).max(most).optional();

const termInput = z.strictObject({
  country,
  from: z.union([date, instant], 'must be a date that exists, as YYYY-MM-DD, or a date and time with its offset'),
  businessDays: length(3660),
  days: length(36_600),
  months: length(1200),
  hours: length(87_840),
  workingHours: length(8784),
  firstDayCounts: z.boolean().optional().describe('For business days: `from` is day 1, if it is a business day'),
  rollForward: z
    .boolean()
    .optional()
    .describe('For days and months: whether a last day that is no business day moves on'),
});

export const term = calculation({
  title: ['Vencimiento de un plazo', 'The end of a legal term'],
  input: termInput,
  example: { country: 'CO', from: '2026-03-30', businessDays: 5 },
  run(input, sheet): { endsOn: LocalDate; endsAt: string } {
    const { country, from } = input;
    const [unit, ...others] = UNITS.filter((name) => input[name] !== undefined);
    if (!unit || others.length) refuse(others[0] ?? UNITS[0], `give exactly one of ${UNITS.join(', ')}`);
    const count = input[unit] ?? 0;
    const calendar = new Calendar(country, sheet.rules);
    const isInstant = from.includes('T');

    if (unit === 'hours' || unit === 'workingHours') {
      if (!isInstant) refuse('from', 'must be a date and time with its offset, for a term in hours');
      const start = Date.parse(from);
      const end = unit === 'hours' ? start + count * HOUR : calendar.addWorkingTime(start, count * HOUR);
      const endsAt = sheet.step(
        'endsAt',
        `from + ${unit}`,
        { from, [unit]: count },
        localIso(country, end),
        HOW_TERMS_RUN[country],
      );
      return { endsOn: localDate(country, end), endsAt };
    }
    const endsOn = lastDay(
      calendar,
      isInstant ? localDate(country, Date.parse(from)) : from,
      unit,
      count,
      input,
      sheet,
    );
    return { endsOn, endsAt: localIso(country, endOfDay(country, endsOn)) };
  },
});

function lastDay(
  calendar: Calendar,
  from: LocalDate,
  unit: 'businessDays' | 'days' | 'months',
  count: number,
  { firstDayCounts, rollForward }: z.output<typeof termInput>,
  sheet: Worksheet,
): LocalDate {
  const show = (formula: string, inputs: object, day: LocalDate): LocalDate =>
    sheet.step('endsOn', formula, { from, [unit]: count, ...inputs }, day, HOW_TERMS_RUN[calendar.country]);
  if (unit === 'months') return show('from + months', { rollForward }, calendar.addMonths(from, count, rollForward));
  if (unit === 'days') {
    const day = addDays(from, count);
    return show('from + days', { rollForward }, rollForward ? calendar.rollForward(day) : day);
  }
  const eve = firstDayCounts && count ? addDays(from, -1) : from;
  const day = calendar.addBusinessDays(eve, count);
  return show(
    'from + businessDays, skipping holidays',
    { firstDayCounts, holidays: calendar.holidaysBetween(eve, day) },
    day,
  );
}

export const businessDaysBefore = calculation({
  title: ['Días hábiles antes de una fecha', 'Business days before a date'],
  input: z.strictObject({ country, on: date, businessDays: z.int('must be a whole number').min(0).max(3660) }),
  example: { country: 'PE', on: '2026-07-30', businessDays: 1 },
  run({ country, on, businessDays }, sheet): { on: LocalDate } {
    const calendar = new Calendar(country, sheet.rules);
    let day = on;
    for (let left = businessDays; left > 0;) if (calendar.isBusinessDay((day = addDays(day, -1)))) left -= 1;
    const formula = 'on − businessDays, skipping holidays';
    return { on: sheet.step('on', formula, { on, businessDays }, day, HOW_TERMS_RUN[country]) };
  },
});

export const businessDaysBetween = calculation({
  title: ['Días hábiles entre dos fechas', 'Business days between two dates'],
  input: z.strictObject({ country, from: date.describe('Not counted'), to: date.describe('Counted') }),
  example: { country: 'PE', from: '2026-07-24', to: '2026-07-31' },
  run({ country, from, to }, sheet): { businessDays: number } {
    const calendar = new Calendar(country, sheet.rules);
    let count = 0;
    for (let day = addDays(from, 1); day <= to; day = addDays(day, 1)) if (calendar.isBusinessDay(day)) count += 1;
    const formula = 'the days after from and up to to, skipping holidays';
    return { businessDays: sheet.step('businessDays', formula, { from, to }, count, HOW_TERMS_RUN[country]) };
  },
});

export const workingHours = calculation({
  title: ['Jornada hábil en curso o siguiente', 'The current or next working hours'],
  input: z.strictObject({ country, at: instant }),
  example: { country: 'CO', at: '2026-03-21T00:00:00-05:00' },
  run({ country, at }, sheet): { opensAt: string; closesAt: string } {
    const { opens, closes } = new Calendar(country, sheet.rules).workingHours(Date.parse(at));
    const { clause } = calendarRules[country].opensAt;
    return {
      opensAt: sheet.step(
        'opensAt',
        'start of the first working hours that end after at',
        { at },
        localIso(country, opens),
        clause,
      ),
      closesAt: localIso(country, closes),
    };
  },
});
