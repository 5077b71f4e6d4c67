// One hourly meter-year under a fixed charge, three energy bands and two monthly demand charges. Prices are made up.
import engine from '@bellawatt/electric-rate-engine';
import { bandTotals } from '../../dist/activities/buenos-aires/band-totals.js';
import { rateBill, SilentWorksheet } from '../../dist/activities/buenos-aires/bill.js';
import { sum } from '../../dist/shared/decimal.js';
import { Rulebook } from '../../dist/shared/rules.js';
import { shiftMonth } from '../../dist/shared/time.js';

const YEAR = 2025;
const ROUNDS = 40;
const schedule = {
  validFrom: `${YEAR}-01-01`,
  fixed: '90000.00',
  demand: { peak: '12000.37', offPeak: '5000.11' },
  energy: { peak: '141.53', rest: '136.27', valley: '133.09' },
};

let seed = 1;
const watts = Array.from({ length: 8760 }, () => 20_000 + ((seed = (seed * 48_271) % 2_147_483_647) % 400_000));
// Each side gets the same values ready in its own form, outside the timing.
const texts = watts.map((value) => String(value).replace(/\d{3}$/, '.$&'));
const numbers = texts.map(Number);
const bandOf = (hour) => (hour < 5 || hour === 23 ? 'valley' : hour < 18 ? 'rest' : 'peak');
const hoursOf = (...bands) => [...Array(24).keys()].filter((hour) => bands.includes(bandOf(hour)));

function plazos() {
  const sheet = new SilentWorksheet(new Rulebook());
  const months = bandTotals({ from: `${YEAR}-01-01`, minutes: 60, isPower: false, values: texts }, sheet);
  return months.map(({ month, kwhByBand, registeredKw }) => {
    const period = { from: `${month}-01`, to: `${shiftMonth(month, 1)}-01`, months: 1 };
    // With the capacity at the demand there is no excess, which the other engine could not price.
    const use = { kwhByBand, registeredKw, contractedKw: registeredKw };
    return rateBill({ category: 'T3BT', ...period, ...use, schedules: [schedule] }, sheet).total;
  });
}

const element = (rateElementType, rateComponents) => ({ rateElementType, name: rateElementType, rateComponents });
const component = (name, price, more) => ({ name, charge: Number(price), ...more });
const rateElements = [
  element('FixedPerMonth', [component('fixed', schedule.fixed)]),
  element(
    'EnergyTimeOfUse',
    Object.entries(schedule.energy).map(([band, price]) => component(band, price, { hourStarts: hoursOf(band) })),
  ),
  element('Demand', [
    component('peak', schedule.demand.peak, { demandPeriod: 'monthly', hourStarts: hoursOf('peak') }),
    component('offPeak', schedule.demand.offPeak, { demandPeriod: 'monthly', hourStarts: hoursOf('rest', 'valley') }),
  ]),
];

function bellawatt() {
  const loadProfile = new engine.LoadProfile(numbers, { year: YEAR });
  return new engine.RateCalculator({ name: 'T3', rateElements, loadProfile }).annualCost();
}

/** Each month's centavos, with none of the product's code. */
function byBigInt() {
  const centavos = (price) => BigInt(price.replace('.', ''));
  const months = Array.from({ length: 12 }, () => ({ energy: 0n, peak: 0n, offPeak: 0n }));
  for (const [hour, value] of watts.map(BigInt).entries()) {
    const month = months[new Date(Date.UTC(YEAR, 0, 1, hour)).getUTCMonth()];
    const band = bandOf(hour % 24);
    const demand = band === 'peak' ? 'peak' : 'offPeak';
    month.energy += value * centavos(schedule.energy[band]);
    if (value > month[demand]) month[demand] = value;
  }
  return months.map(({ energy, peak, offPeak }) => {
    const demand = peak * centavos(schedule.demand.peak) + offPeak * centavos(schedule.demand.offPeak);
    return centavos(schedule.fixed) + (energy + demand + 500n) / 1000n;
  });
}

function milliseconds(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

export default function meterYear() {
  // Its fastest setting. It lays the year out in the host's zone, where clocks must not change.
  engine.RateCalculator.shouldValidate = false;
  process.env.TZ = 'UTC';
  const times = Array.from({ length: 2 * ROUNDS }, () => [plazos, bellawatt].map(milliseconds)).slice(ROUNDS);
  const [ours, theirs] = [0, 1].map((side) => times.map((round) => round[side]).sort((a, b) => a - b)[ROUNDS / 2]);

  const totals = plazos();
  const isExact = totals.map((total) => total.replace('.', '')).join() === byBigInt().join();
  // It does not round each month, so the year may differ by half a centavo twelve times.
  const isSameJob = sum(totals).minus(bellawatt()).abs().lte('0.06');
  console.log(`  Plazos ${ours.toFixed(2)} ms, ${sum(totals).toFixed(2)}; every month exact: ${isExact}`);
  console.log(`  electric-rate-engine ${theirs.toFixed(2)} ms, ${bellawatt()}`);
  console.log(`  ${(theirs / ours).toFixed(1)} times as fast (at least 10)`);
  return isExact && isSameJob && theirs / ours >= 10;
}
