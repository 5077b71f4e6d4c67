// Draws any process's charts. Widths are percentages, so a chart fits a phone or a page and its text keeps its size.
import type { Child } from 'hono/jsx';
import type { JSX } from 'hono/jsx/jsx-runtime';
import { processNamed } from '../../shared/catalogue.ts';
import type { Chart, Values } from '../../shared/charts.ts';
import { penFor } from '../../shared/letters.ts';
import { standingSteps, type CaseFileView } from '../../shared/views.ts';
import type { Language, Phrase } from '../../shared/words.ts';

const PLOT = { left: 11, right: 98, top: 24, bottom: 220, height: 262, labels: 12, longLabels: 4, ticks: 5 };
const COLOURS = ['#1f5fa8', '#b45309', '#0f766e', '#7e22ce', '#be185d', '#4d7c0f'];
const DASHES = [undefined, '8 3', '2 3', '10 3 2 3'];
const INK = '#374151';
const GRID = '#e2e5e9';
const BAND = '#fde7b0';
const ALARM = '#b91c1c';

export function CaseCharts({
  file,
  language,
}: {
  file: Pick<CaseFileView, 'process' | 'timeline'>;
  language: Language;
}): JSX.Element {
  const { charts = [], country } = processNamed(file.process);
  const { number } = penFor(country, language);
  const drawn = charts.flatMap((make) => make(standingSteps(file.timeline)) ?? []);
  return (
    <>
      {drawn.map((chart) => (
        <Figure chart={chart} language={language} number={number} />
      ))}
    </>
  );
}

/** Round values that span the chart's. Floating point only places marks: every figure shown is the exact one. */
function ticksOf({ series, bands = [], marks = [] }: Chart): number[] {
  const values = [
    ...series.flatMap(({ values, as }) => (as === 'bars' ? ['0', ...values] : values)),
    ...bands.flatMap((band) => ('low' in band ? [...band.low, ...band.high] : [])),
    ...marks.map(({ value }) => value),
  ].flatMap((value) => (value === undefined ? [] : Number(value)));
  const [least, most] = values.length ? [Math.min(...values), Math.max(...values)] : [0, 1];
  const rough = (most - least || Math.abs(most) || 1) / PLOT.ticks;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(least / step);
  return Array.from({ length: Math.max(2, Math.ceil(most / step) - first + 1) }, (_, index) => (first + index) * step);
}

interface Drawing {
  chart: Chart;
  language: Language;
  number(value: string, mostDecimals?: number): string;
}

export function Figure({ chart: declared, language, number }: Drawing): JSX.Element {
  const chart = { ...declared, series: declared.series.filter(({ values }) => values.some(Boolean)) };
  const { labels, series, bands = [], marks = [], unit } = chart;
  const text = (phrase: Phrase): string => phrase[language === 'es' ? 0 : 1];
  const figure = (value?: string): string => (value === undefined ? '—' : number(value, 4));
  const notes = (label: string, index: number): string[] => [
    ...bands.flatMap((band) => {
      if ('low' in band)
        return band.high[index] ? `${text(band.name)}: ${figure(band.low[index])} – ${figure(band.high[index])}` : [];
      return index >= labels.indexOf(band.from) && index <= labels.indexOf(band.to) ? text(band.name) : [];
    }),
    ...marks.filter((mark) => mark.label === label).map(({ name }) => text(name)),
  ];
  const key = (name: Phrase, shape: Child): Child => (
    <>
      <span>
        <svg width="26" height="12" aria-hidden="true">
          {shape}
        </svg>
        &nbsp;{text(name).replaceAll(' ', '\u00a0')}
      </span>
      {'\u2003 '}
    </>
  );
  return (
    <figure class="chart">
      <figcaption>{text(chart.title)}</figcaption>
      <svg
        width="100%"
        height={PLOT.height}
        role="img"
        font-size="11"
        fill={INK}
        aria-label={`${text(chart.title)}. ${text(['Las cifras están en la tabla que sigue.', 'The figures are in the table that follows.'])}`}
      >
        <Plot chart={chart} language={language} number={number} />
      </svg>
      <p class="legend">
        {series.map(({ name, as }, place) =>
          key(
            name,
            as === 'bars' ? (
              <rect x="7" width="12" height="12" fill={colour(place)} />
            ) : (
              <line x2="26" y1="6" y2="6" {...stroke(as, place)} />
            ),
          ),
        )}
        {bands.map(({ name }) => key(name, <rect width="26" height="12" fill={BAND} />))}
        {[...new Map(marks.map(({ name }) => [name[0], name])).values()].map((name) =>
          key(name, <circle cx="13" cy="6" r="5" {...RING} />),
        )}
      </p>
      <details>
        <summary>{text(['Ver las cifras', 'Show the figures'])}</summary>
        <table>
          <thead>
            <tr>
              {[text(chart.axis), ...series.map(({ name }) => `${text(name)} (${unit})`), text(['Notas', 'Notes'])].map(
                (column) => (
                  <th scope="col">{column}</th>
                ),
              )}
            </tr>
          </thead>
          <tbody>
            {labels.map((label, index) => (
              <tr>
                <th scope="row">{label}</th>
                {series.map(({ values }) => (
                  <td>{figure(values[index])}</td>
                ))}
                <td>{notes(label, index).join('. ')}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </details>
    </figure>
  );
}

const RING = { fill: 'none', stroke: ALARM, 'stroke-width': 2 };
const colour = (place: number): string => COLOURS[place % COLOURS.length] ?? INK;

/** Lines differ in dash as well as colour, for those who cannot tell colours apart and for a grey printer. */
function stroke(as: 'line' | 'reference', place: number): object {
  const [line, dash] = as === 'line' ? [colour(place), DASHES[place % DASHES.length]] : ['#111827', '5 3'];
  return { stroke: line, 'stroke-width': 2, 'stroke-dasharray': dash };
}

function Plot({ chart, language, number }: Drawing): JSX.Element {
  const { labels, series, bands = [], marks = [] } = chart;
  const ticks = ticksOf(chart);
  const low = ticks[0] ?? 0;
  const high = ticks.at(-1) ?? 1;
  const slot = (PLOT.right - PLOT.left) / labels.length;
  const width = (slots: number): string => `${(slots * slot).toFixed(3)}%`;
  const x = (slots: number): string => `${(PLOT.left + slots * slot).toFixed(3)}%`;
  const y = (value: string | number): number =>
    Math.round(PLOT.bottom - ((Number(value) - low) / (high - low)) * (PLOT.bottom - PLOT.top));
  const between = (a: string, b: string): object => ({ y: Math.min(y(a), y(b)), height: Math.abs(y(a) - y(b)) });
  const each = (values: Values, draw: (value: string, index: number) => Child): Child =>
    values.map((value, index) => value !== undefined && draw(value, index));
  const every = Math.ceil(labels.length / (labels.some((label) => label.length > 3) ? PLOT.longLabels : PLOT.labels));
  const bars = series.filter(({ as }) => as === 'bars');
  return (
    <>
      {bands.map((band) => {
        if ('low' in band)
          return each(band.low, (value, index) => (
            <rect x={x(index)} width={width(1)} {...between(value, band.high[index] ?? value)} fill={BAND} />
          ));
        const from = labels.indexOf(band.from);
        const to = labels.indexOf(band.to);
        return (
          <rect x={x(from)} width={width(to - from + 1)} y={PLOT.top} height={PLOT.bottom - PLOT.top} fill={BAND} />
        );
      })}
      <text x={x(0)} dx="-5" y="11" text-anchor="end">
        {chart.unit}
      </text>
      {ticks.map((tick) => (
        <>
          <line x1={x(0)} x2={x(labels.length)} y1={y(tick)} y2={y(tick)} stroke={GRID} />
          <text x={x(0)} dx="-5" y={y(tick) + 4} text-anchor="end">
            {number(tick.toFixed(6), 6)}
          </text>
        </>
      ))}
      {labels.map(
        (label, index) =>
          index % every === 0 && (
            <>
              <line x1={x(index + 0.5)} x2={x(index + 0.5)} y1={PLOT.bottom} y2={PLOT.bottom + 4} stroke={INK} />
              <text x={x(index + 0.5)} y={PLOT.bottom + 17} text-anchor="middle">
                {label}
              </text>
            </>
          ),
      )}
      <text x={x(labels.length / 2)} y={PLOT.height - 6} text-anchor="middle">
        {chart.axis[language === 'es' ? 0 : 1]}
      </text>
      {series.map((one, place) =>
        each(one.values, (value, index) => {
          const tip = <title>{`${labels[index]}: ${number(value, 4)} ${chart.unit}`}</title>;
          if (one.as === 'bars') {
            const share = 0.7 / bars.length;
            return (
              <rect
                x={x(index + 0.15 + bars.indexOf(one) * share)}
                width={width(share)}
                {...between(value, '0')}
                fill={colour(place)}
              >
                {tip}
              </rect>
            );
          }
          if (one.as === 'reference')
            return (
              <line x1={x(index)} x2={x(index + 1)} y1={y(value)} y2={y(value)} {...stroke(one.as, place)}>
                {tip}
              </line>
            );
          const next = one.values[index + 1];
          return (
            <>
              {next && (
                <line x1={x(index + 0.5)} x2={x(index + 1.5)} y1={y(value)} y2={y(next)} {...stroke(one.as, place)} />
              )}
              <circle cx={x(index + 0.5)} cy={y(value)} r={labels.length > 24 ? 1.5 : 3.5} fill={colour(place)}>
                {tip}
              </circle>
            </>
          );
        }),
      )}
      {marks.map(({ label, value }) => (
        <circle cx={x(labels.indexOf(label) + 0.5)} cy={y(value)} r="8" {...RING} />
      ))}
    </>
  );
}
