import { calculate, calculations } from '../activities/calculations.ts';
import { rules } from '../shared/catalogue.ts';
import { Refusal } from '../shared/refusal.ts';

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
