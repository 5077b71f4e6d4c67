import type { Chart, ChartMaker } from '../charts.ts';
import { decimal, type DecimalText } from '../decimal.ts';

interface Published {
  month: string;
  level: number;
  unifiedCharge: DecimalText;
  applied: { id: string; charge: DecimalText }[];
}

const shown = (charge?: DecimalText): DecimalText | undefined => charge && decimal(charge).toFixed(2);

/** What each operator's customers pay at one level, against the unified charge. */
export const chargesChart =
  (level: number): ChartMaker =>
  (timeline): Chart | undefined => {
    const months = timeline.flatMap(({ step, data }) =>
      step === 'charge.final' && data.level === level ? [data as unknown as Published] : [],
    );
    if (!months.length) return undefined;
    const ids = new Set(months.flatMap(({ applied }) => applied.map(({ id }) => id)));
    return {
      title: [`Cargos aplicados en el nivel ${level}`, `Charges applied at level ${level}`],
      axis: ['Mes', 'Month'],
      unit: '$/kWh',
      labels: months.map(({ month }) => month),
      series: [
        ...[...ids].map((id): Chart['series'][number] => ({
          name: [id, id],
          as: 'line',
          values: months.map(({ applied }) => shown(applied.find((one) => one.id === id)?.charge)),
        })),
        {
          name: ['Cargo único', 'Unified charge'],
          as: 'reference',
          values: months.map(({ unifiedCharge }) => shown(unifiedCharge)),
        },
      ],
    };
  };
