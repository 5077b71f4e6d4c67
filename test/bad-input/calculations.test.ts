import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { calculate, calculations } from '../../activities/calculations.ts';
import { shapeOf } from '../../operations/input/shapes.ts';
import { changed, extremeChanges, faultOf, fitting, isObject, runs, someChanges, unsoundIn } from './mutations.ts';

/** Jest cannot stop a loop that never yields. This is no measure of speed. */
const GIVE_UP_MS = 90_000;
const runInterruptibly = (work: () => unknown) => runInNewContext('work()', { work }, { timeout: GIVE_UP_MS });

function faultWith(name: string, input: unknown): string | undefined {
  try {
    return unsoundIn(calculate(name, input));
  } catch (error) {
    return faultOf(error, isObject(input));
  }
}

test.each(Object.entries(calculations))('%s gives sound figures or names the bad field', (name, { example, input }) => {
  const shape = shapeOf(input);
  const changes = [...extremeChanges(example).map((one) => [one]), ...fc.sample(someChanges(example), runs(30))];
  // These reach the fields and the methods that the example leaves out.
  const others = fc.sample(fitting(shape), runs(30)).flatMap((other) => [other, { ...other, ...example }]);
  const trials = [...changes.map((some) => [some, changed(example, some)]), ...others.map((other) => [other, other])];

  const faults = new Map();
  let current;
  try {
    runInterruptibly(() => {
      for (const [what, input] of trials) {
        current = what;
        const fault = faultWith(name, input);
        if (fault && faults.size < 3) faults.set(fault, JSON.stringify(what));
      }
    });
  } catch (error) {
    faults.set(String(error), JSON.stringify(current));
  }
  expect([...faults]).toEqual([]);
});
