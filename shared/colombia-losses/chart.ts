import type { ChartMaker } from '../charts.ts';
import { decimal, type DecimalText } from '../decimal.ts';

type Path = { initialIndex: DecimalText; goals: DecimalText[]; tolerance: DecimalText };
type Verdict = { period: number; totalIndex: DecimalText; goal: DecimalText; tolerance: DecimalText; met: boolean };

const PATHS = ['plan.approved', 'plan.started', 'goals.changed'];
const VERDICTS = ['period.evaluated', 'period.restated'];

const percent = (index: DecimalText): DecimalText => decimal(index).times(100).toString();

/** The index against the goals. A period that was judged shows the goal that judged it, and its latest result. */
export const indexChart: ChartMaker = (timeline) => {
  const path = timeline.findLast(({ step }) => PATHS.includes(step))?.data as Path | undefined;
  if (!path) return undefined;
  const verdicts = timeline.filter(({ step }) => VERDICTS.includes(step)).map(({ data }) => data as Verdict);
  const length = Math.max(path.goals.length, ...verdicts.map(({ period }) => period));
  const periods = Array.from({ length }, (_, index) => {
    const verdict = verdicts.findLast(({ period }) => period === index + 1);
    const goal = verdict?.goal ?? ((path.goals[index] ?? path.goals.at(-1)) as DecimalText);
    const limit = decimal(goal).plus((verdict ?? path).tolerance);
    return { label: String(index + 1), verdict, goal: percent(goal), limit: percent(limit.toString()) };
  });
  const goals = [undefined, ...periods.map(({ goal }) => goal)];
  const indices = [path.initialIndex, ...periods.map(({ verdict }) => verdict?.totalIndex)];
  return {
    title: ['Índice de pérdidas frente a las metas', 'Loss index against the goals'],
    axis: ['Período (0 es el índice inicial)', 'Period (0 is the initial index)'],
    unit: '%',
    labels: ['0', ...periods.map(({ label }) => label)],
    series: [
      { name: ['Índice', 'Index'], as: 'line', values: indices.map((index) => index && percent(index)) },
      { name: ['Meta', 'Goal'], as: 'reference', values: goals },
    ],
    bands: [{ name: ['Tolerancia', 'Tolerance'], low: goals, high: [undefined, ...periods.map(({ limit }) => limit)] }],
    marks: periods.flatMap(({ label, verdict }) =>
      verdict?.met === false
        ? { name: ['Meta incumplida', 'Goal missed'], label, value: percent(verdict.totalIndex) }
        : [],
    ),
  };
};
