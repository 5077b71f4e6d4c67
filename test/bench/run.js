// npm run bench [-- NAME…]
// A benchmark is a module whose default export prints its figures and says whether its claim holds.
import { spawnSync } from 'node:child_process';

const benchmarks = {
  cycles: () => import('./cycles.js'),
  'mixed-month': () => import('./mixed-month.js'),
  holiday: () => import('./holiday.js'),
  steady: () => import('./steady.js'),
  'catch-up': () => import('./catch-up.js'),
  intake: () => import('./intake.js'),
  backlog: () => import('./backlog.js'),
  scaling: () => import('./scaling.js'),
  retelling: () => import('./retelling.js'),
  'meter-year': () => import('./meter-year.js'),
  'billing-run': () => import('./billing-run.js'),
  million: () => import('./million.js'),
};

const usual = Object.keys(benchmarks).filter((name) => name !== 'million');
const names = process.argv.length > 2 ? process.argv.slice(2) : usual;
const unknown = names.find((name) => !Object.hasOwn(benchmarks, name));
if (unknown) {
  console.error(`There is no benchmark ${unknown}. There are: ${Object.keys(benchmarks).join(', ')}`);
  process.exit(1);
}
if (names.length > 1) {
  // A process each, so that none inherits another's heap.
  for (const name of names) {
    const { status } = spawnSync(process.execPath, [process.argv[1], name], { stdio: 'inherit' });
    if (status !== 0) process.exitCode = 1;
  }
} else {
  console.log(names[0]);
  const holds = await (await benchmarks[names[0]]()).default();
  console.log(holds ? '  holds\n' : '  DOES NOT HOLD\n');
  if (!holds) process.exitCode = 1;
}
