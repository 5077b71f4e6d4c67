import { calculate, calculations } from '../../activities/calculations.ts';
import { rules } from '../../shared/catalogue.ts';
import { Refusal } from '../../shared/refusal.ts';
import { readRuleChange, readSettings } from '../../shared/settings.ts';
import { changeRules } from '../../store/rules.ts';
import { serveIdleApi } from '../support/api.ts';
import { runPlazos } from '../support/commands.ts';
import { visitor } from '../support/console.ts';

function withZero(name: string, key: string) {
  const value = rules.get(key).form === 'count' ? 0 : '0';
  return calculate(name, calculations[name].example, { values: { [key]: [{ from: '1990-01-01', value }] }, days: {} });
}

test('a rule that is set to zero gives a sound figure or a refusal, in every calculation', () => {
  const trials = Object.entries(calculations).flatMap(([name, { example }]) =>
    calculate(name, example)
      .steps.filter((step) => ['count', 'decimal'].includes(rules.get(step.name)?.form))
      .map((step) => [name, step.name]),
  );
  const unsound = trials.filter(([name, key]) => {
    try {
      return /NaN|Infinity/.test(JSON.stringify(withZero(name, key)));
    } catch (error) {
      return !(error instanceof Refusal);
    }
  });
  expect(trials.length).toBeGreaterThan(50);
  expect(unsound).toEqual([]);
});

test.each([
  ['co.late-interest', 'co.interest.days-in-year'],
  ['ar.punitive-interest', 'ar.interest.days-in-year'],
])('%s names the rule that it cannot divide by', (name, key) => {
  const rate = { 'ar.interest.annual-rate': [{ from: '1990-01-01', value: '0.365' }] };
  const overrides = { values: { ...rate, [key]: [{ from: '1990-01-01', value: 0 }] }, days: {} };
  expect(() => calculate(name, calculations[name].example, overrides)).toThrow(`${key}: leaves nothing to divide by`);
});

test('a bill that is rounded to a multiple of zero stays as it is', () => {
  expect(withZero('co.bill-total', 'co.bill.rounding-pesos').result).toEqual({ total: '52346', adjustment: '0' });
});

test('a zero for which a calculation blames its rule cannot be set', () => {
  const blamed = Object.entries(calculations).flatMap(([name, { example }]) =>
    calculate(name, example).steps.flatMap(({ name: key }) => {
      try {
        if (rules.get(key)?.form === 'count') withZero(name, key);
        return [];
      } catch (error) {
        return error.problems[0].field === key ? [key] : [];
      }
    }),
  );
  expect(blamed.length).toBeGreaterThan(10);
  for (const key of blamed) expect(() => readRuleChange(key, 0)).toThrow(`${key} must be at least 1: `);
});

test.each([
  ['ar.interest.days-in-year', 0, 1, 'must be at least 1: a calculation divides by it'],
  ['ar.bill.capacity-months', 0, 1, 'must be at least 1: a calculation divides by it'],
  ['pe.billing.settlement-instalments', 0, 1, 'must be at least 1: a calculation divides by it'],
  ['pe.recovery.month-days', 0, 1, 'must be at least 1: a calculation divides by it'],
  ['pe.recovery.seasonal-months', 0, 1, 'must be at least 1: a mean is taken over that many months'],
  ['ar.seasonal.observed-months', 0, 1, 'must be at least 1: a mean is taken over that many months'],
  ['ar.capacity.term-months', 0, 1, 'must be at least 1: a term of no length would renew without end'],
  ['co.loss-plan.charge-day', 0, 1, 'must be from 1 to 28: every month must have that day'],
  ['co.loss-plan.settlement-day', 29, 28, 'must be from 1 to 28: every month must have that day'],
  ['co.loss-plan.cost.expense-percentile', '1.01', '1', 'must be from 0 to 1: it is a percentile'],
])('%s cannot be %j, and can be %j', (key, bad, good, why) => {
  expect(() => readSettings({ [key]: [{ from: '2026-01-01', value: bad }] })).toThrow(`settings.${key}: ${key} ${why}`);
  expect(readSettings({ [key]: good })).toMatchObject([{ key, value: good }]);
});

test.each(['co.bill.rounding-pesos', 'co.reminder.days-before', 'ar.arrears.days', 'co.area.transition.short-months'])(
  '%s can be zero',
  (key) => expect(readRuleChange(key, 0)).toMatchObject({ value: 0 }),
);

test('the API, the command line and the console say why, and a zero that is stored can be read and replaced', async () => {
  const api = await serveIdleApi();
  try {
    const key = 'co.interest.days-in-year';
    const why = `${key} must be at least 1: a calculation divides by it`;
    const change = { value: 0, from: '2026-01-01', reason: 'Prueba' };
    expect(await api.post(`/v1/rules/${key}`, change)).toMatchObject({
      status: 400,
      body: { errors: [{ field: 'value', message: why }] },
    });
    expect((await api.post('/v1/rehearsals', { settings: { [key]: 0 } })).body.detail).toContain(why);
    const command = await runPlazos(['rules', 'set', key, '0', '--from', change.from, '--reason', change.reason], {
      PLAZOS_URL: api.url,
      PLAZOS_API_KEY: api.keys.admin,
    });
    expect(command.stderr).toContain(why);
    const visit = await visitor(api, 'operator');
    expect((await visit(`/rules/${key}`, { ...change, value: '0' })).text).toContain(
      `${key} debe ser al menos 1: un cálculo divide por este valor.`,
    );
    expect(await api.count('rule_changes')).toBe(0);

    await changeRules(api.database, [{ key, from: change.from, value: 0 }], 'admin', 'Anterior');
    expect((await api.get('/v1/rules?on=2026-06-01')).items.find((rule) => rule.key === key).value).toBe(0);
    expect((await api.post('/v1/rehearsals', {})).body.id).toBeDefined();
    expect((await api.post(`/v1/rules/${key}`, { ...change, value: 360 })).body.value).toBe(360);
  } finally {
    await api.stop();
  }
});
