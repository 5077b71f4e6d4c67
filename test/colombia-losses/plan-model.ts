// A second reading of CREG 172/2011 arts. 11, 12 and 14 and Annex 6.1.5-7. It shares no code with the product.

/** Colombia's holidays in the months where these terms fall: 7 August, the Assumption, Saint Joseph, Holy Week. */
const HOLIDAYS = new Set([
  ...[2013, 2014, 2015, 2016, 2017, 2018].map((year) => `${year}-08-07`),
  ...['2013-08-19', '2014-08-18', '2015-08-17', '2016-08-15', '2017-08-21', '2018-08-20'],
  ...['2014-03-24', '2015-03-23', '2016-03-21', '2017-03-20', '2018-03-19', '2016-03-24', '2016-03-25'],
]);

const plusDays = (day, days) => new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10);

function businessDayFrom(day) {
  while (HOLIDAYS.has(day) || [0, 6].includes(new Date(day).getUTCDay())) day = plusDays(day, 1);
  return day;
}

/** The nth business day of the month that evaluates a period, for a plan that starts on 1 October 2012. */
export function evaluationDay(period, nth) {
  let day = businessDayFrom(`${2013 + Math.floor(period / 2)}-${period % 2 ? '08' : '02'}-01`);
  while (--nth) day = businessDayFrom(plusDays(day, 1));
  return day;
}

/** Suspensions fall in February and August, on days that the next month also has. */
const aMonthAfter = (day) => businessDayFrom(day.replace('-02-', '-03-').replace('-08-', '-09-'));

/** Annex 6.1.5, in ten-thousandths, for CPOR as a percentage of CPCE. */
const tolerance = (cost) => (cost > 90 ? 20 : cost > 80 ? 40 : cost > 60 ? 60 : 80);

/** In ten-thousandths. The eleventh evaluation is against the tenth goal. */
export const goal = (period) => 2000 - 50 * Math.min(period, 10);

/**
 * What must happen to an operator, as `[day, step]`, and the events that it sends on the way.
 * A result is `excess` over goal plus tolerance, `daysLate` after the final day; `trust` says when one is constituted.
 */
export function lifeOf({ cost, results, trust }) {
  const [sent, steps] = [[], []];
  const end = (day, step, ending) => ({ sent, steps: [...steps, [day, step]], ending });
  let [misses, suspendedBefore] = [0, false];

  for (let period = 1; ; period++) {
    const { excess, daysLate } = results[period - 1];
    const day = plusDays(evaluationDay(period, 15), daysLate);
    const totalIndex = `0.${goal(period) + tolerance(cost) + excess}`;
    sent.push([daysLate ? day : evaluationDay(period, 3), 'index-reported', { period, totalIndex }]);
    steps.push([day, `period ${period} ${excess > 0 ? 'missed' : 'met'}`]);

    if (excess <= 0) {
      if (misses === 2) steps.push([day, 'remuneration.resumed']);
      if (period >= 10) return end(day, 'plan.completed', period === 10 ? 'completed' : 'eleventh met');
      misses = 0;
      continue;
    }
    misses++;
    if (misses === 3) return end(day, 'plan.cancelled', 'three misses');
    if (period === 11) return end(day, 'plan.cancelled', 'eleventh missed');
    if (misses === 1) continue;
    if (suspendedBefore) return end(day, 'plan.cancelled', 'second suspension');

    suspendedBefore = true;
    const due = aMonthAfter(day);
    steps.push([day, 'remuneration.suspended'], [day, `trust due ${due}`]);
    const constituted = { early: plusDays(day, 2), 'last day': due, 'a day late': plusDays(due, 1) }[trust];
    if (constituted) sent.push([constituted, 'trust-constituted', {}]);
    if (!constituted || constituted > due) return end(plusDays(due, 1), 'plan.cancelled', `trust ${trust}`);
  }
}
