import type { ChartMaker } from '../../charts.ts';
import type { DecimalText } from '../../decimal.ts';
import { monthsBetween, monthsFrom, type Month } from '../../time.ts';

type Consumption = {
  history?: { month: Month; kwh: DecimalText }[];
  months?: { month: Month; referenceKwh: DecimalText; registeredKwh: DecimalText }[];
  affectedFrom?: Month;
  affectedTo?: Month;
};

/** What the meter registered, with the months recovered or, before that, those that staff are asked to confirm. */
export const consumptionChart: ChartMaker = (timeline) => {
  const latest = timeline.findLast(({ step }) => step === 'recovery.calculated' || step === 'inflection.proposed');
  const { history = [], months = [], affectedFrom: from, affectedTo: to } = (latest?.data ?? {}) as Consumption;
  const known = [...history, ...months].map(({ month }) => month).sort();
  const [first, last] = [known[0], known.at(-1)];
  if (!first || !last) return undefined;
  const labels = monthsFrom(first, monthsBetween(first, last) + 1);
  const recovered = labels.map((label) => months.find(({ month }) => month === label));
  const registered = labels.map(
    (label, index) => history.find(({ month }) => month === label)?.kwh ?? recovered[index]?.registeredKwh,
  );
  return {
    title: ['Consumo del suministro', "The supply's consumption"],
    axis: ['Mes', 'Month'],
    unit: 'kWh',
    labels,
    series: [
      { name: ['Registrado', 'Registered'], as: 'bars', values: registered },
      { name: ['Referencia', 'Reference'], as: 'reference', values: recovered.map((row) => row?.referenceKwh) },
    ],
    bands: from && to ? [{ name: ['Meses afectados', 'Affected months'], from, to }] : [],
  };
};
