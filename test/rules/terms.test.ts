import { calculate, calculations } from '../../activities/calculations.ts';
import { readSettings, withChanges } from '../../shared/settings.ts';
import { endOfDay, localIso } from '../../shared/time.ts';

const term = (input, settings = {}) => calculate('term', input, withChanges(readSettings(settings))).result;

test.each([
  ['Holy Week', { country: 'CO', from: '2026-03-30', businessDays: 5 }, '2026-04-08'],
  ['the holiday that first fell in 2026', { country: 'CO', from: '2026-07-10', businessDays: 1 }, '2026-07-14'],
  ['that Monday a year before', { country: 'CO', from: '2025-07-11', businessDays: 1 }, '2025-07-14'],
  [
    'the filing day as day 1',
    { country: 'CO', from: '2026-03-10', businessDays: 15, firstDayCounts: true },
    '2026-03-31',
  ],
  [
    'a filing on a Saturday',
    { country: 'CO', from: '2026-03-07', businessDays: 1, firstDayCounts: true },
    '2026-03-09',
  ],
  [
    'an instant late in the local evening',
    { country: 'CO', from: '2026-03-11T03:00:00Z', businessDays: 1 },
    '2026-03-11',
  ],
  ['calendar days, which do not roll', { country: 'PE', from: '2026-03-05', days: 10 }, '2026-03-15'],
  ['8 and 9 December', { country: 'PE', from: '2026-12-07', businessDays: 1 }, '2026-12-10'],
  ['9 December before it was a holiday', { country: 'PE', from: '2021-12-08', businessDays: 1 }, '2021-12-09'],
  ["a missing day, as the month's last", { country: 'CO', from: '2025-01-31', months: 1 }, '2025-02-28'],
  ['a missing day on a Saturday', { country: 'CO', from: '2026-01-31', months: 1 }, '2026-03-02'],
  [
    "a missing day, as the next month's first business day",
    { country: 'PE', from: '2025-01-31', months: 1 },
    '2025-03-03',
  ],
  ['months from their anchor', { country: 'CO', from: '2025-01-31', months: 2 }, '2025-03-31'],
  ['months, which do not roll', { country: 'AR', from: '2026-01-31', months: 1 }, '2026-02-28'],
  ['Holy Thursday, when banks close', { country: 'AR', from: '2025-04-16', businessDays: 1 }, '2025-04-21'],
  ['a holiday by decree', { country: 'AR', from: '2022-09-01', businessDays: 1 }, '2022-09-05'],
  ['a holiday that was moved', { country: 'AR', from: '2025-10-09', businessDays: 1 }, '2025-10-13'],
  ['a due date that rolls', { country: 'AR', from: '2026-05-25', days: 0, rollForward: true }, '2026-05-26'],
])('%s', (_, input, endsOn) => expect(term(input).endsOn).toBe(endsOn));

test('a term of days ends at the local midnight, and one of hours on the clock', () => {
  expect(term({ country: 'AR', from: '2026-03-02', days: 1 }).endsAt).toBe('2026-03-04T00:00:00-03:00');
  expect(term({ country: 'CO', from: '2026-04-01T00:00:00-05:00', hours: 72 }).endsAt).toBe(
    '2026-04-04T00:00:00-05:00',
  );
  expect(term({ country: 'CO', from: '2026-03-20T16:00:00-05:00', workingHours: 10 }).endsAt).toBe(
    '2026-03-24T17:00:00-05:00',
  );
});

test("a day ends once, also on the nights when Argentina's clocks changed", () => {
  expect(localIso('AR', endOfDay('AR', '2008-10-18'))).toBe('2008-10-19T01:00:00-02:00');
  expect(localIso('AR', endOfDay('AR', '2009-03-14'))).toBe('2009-03-15T00:00:00-03:00');
});

test('a distributor can count Saturdays from a date, and add or remove a holiday', () => {
  const friday = { country: 'CO', from: '2026-03-20', businessDays: 1 };
  const saturdays = (from) => ({ 'co.calendar.saturday-counts': [{ from, value: true }] });
  expect(term(friday, saturdays('2026-03-21')).endsOn).toBe('2026-03-21');
  expect(term(friday, saturdays('2026-03-22')).endsOn).toBe('2026-03-24');
  expect(term(friday, { holidays: { CO: { remove: ['2026-03-23'] } } }).endsOn).toBe('2026-03-23');
  expect(term(friday, { holidays: { CO: { add: ['2026-03-24'] } } }).endsOn).toBe('2026-03-25');
});

test.each([
  [{ country: 'CO', from: '2026-02-30', businessDays: 1 }, /from: must be a date/],
  [{ country: 'CO', from: '9026-02-03', businessDays: 1 }, /from: must be a date/],
  [{ country: 'CO', from: '2026-02-03' }, /exactly one of/],
  [{ country: 'CO', from: '2026-02-03', days: 1, months: 1 }, /months: give exactly one/],
  [{ country: 'CO', from: '2026-02-03', hours: 1 }, /from: must be a date and time/],
  [{ country: 'CL', from: '2026-02-03', days: 1 }, /country/],
])('%j is refused', (input, message) => expect(() => term(input)).toThrow(message));

test.each(Object.keys(calculations))('%s explains its own example, with a clause on each step', (name) => {
  const { steps } = calculate(name, calculations[name].example);
  expect(steps.length).toBeGreaterThan(0);
  for (const { clause, formula, value } of steps)
    expect([clause, formula, value]).toEqual(Array(3).fill(expect.stringMatching(/./)));
});
