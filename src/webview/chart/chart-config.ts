import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  type ChartConfiguration,
  type ChartDataset,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  type ScaleOptions,
  SubTitle,
  Title,
  Tooltip,
} from 'chart.js';
import { color } from 'chart.js/helpers';
import type { Spec } from '../../core/spec/spec';
import { abridged } from '../../core/text';
import { cellText } from '../../core/values/cell';
import { evenDecimals, formatNumber, formatTick, type NumberStyle } from '../../shared/number-format';
import type { ChartData, ChartSeries } from '../../shared/protocol';

Chart.register(
  ...[BarController, BarElement, LineController, LineElement, PointElement],
  ...[CategoryScale, LinearScale, Legend, Title, SubTitle, Tooltip],
);

export type ChartKind = NonNullable<NonNullable<Spec['view']>['chart']>;
export type Configuration = ChartConfiguration<'bar' | 'line', (number | null)[], string>;

/** A theme has only six chart colours, some of them translucent. These hold up on light and on dark. */
const COLOURS = [
  ...['#3a86d9', '#ee8a2b', '#3aa76d', '#d9534f', '#9467d6', '#d4b019'],
  ...['#27b3c4', '#e377b5', '#96694c', '#8fbf3f', '#4d5bbf', '#f2a99a'],
];
const REST_COLOUR = '#8c8c8c';
const LONGEST_LABEL = 22;
const LONGEST_NAME = 48;
/** With more points than this, their markers hide the line. */
const MOST_MARKERS = 40;

export function themeColour(name: string): string {
  const style = getComputedStyle(document.body);
  return style.getPropertyValue(`--vscode-${name}`).trim() || style.color;
}

export function colourOf({ isRest }: ChartSeries, index: number): string {
  return isRest ? REST_COLOUR : COLOURS[index % COLOURS.length];
}

/** `hidden` names the series that the user has switched off. */
export function configuration(
  kind: ChartKind,
  { labels, series: all }: ChartData,
  hidden: readonly string[],
  namesAll = false,
): Configuration {
  const series = all.filter(({ name }) => !hidden.includes(name));
  const text = themeColour('foreground');
  const stacked = kind === 'stackedBar';
  Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
  // Each unit has an axis: beside sums, shares would all look like zero.
  const units = [...new Set(series.map(({ style }) => style.unit))];
  const axisOf = (unit: NumberStyle['unit'], index: number): ScaleOptions<'linear'> => ({
    axis: 'y',
    position: index === 0 ? 'left' : 'right',
    stacked,
    reverse: unit === 'rank' && kind === 'line',
    // Skipping every other tick could take zero and its line away.
    ticks: {
      color: text,
      autoSkip: false,
      precision: unit === 'rank' ? 0 : undefined,
      callback: (at) => formatTick(Number(at), unit),
    },
    grid: {
      display: index === 0,
      color: ({ tick }) =>
        color(text)
          .alpha(tick?.value === 0 ? 0.5 : 0.15)
          .rgbString(),
    },
  });
  return {
    type: kind === 'line' ? 'line' : 'bar',
    data: { labels, datasets: series.map((one) => datasetOf(kind, one, colourOf(one, all.indexOf(one)))) },
    options: {
      animation: false,
      maintainAspectRatio: false,
      interaction: { mode: kind === 'line' ? 'index' : 'nearest', intersect: kind !== 'line' },
      scales: {
        x: {
          stacked,
          ticks: {
            color: text,
            ...(namesAll && { autoSkip: false, maxRotation: 90 }),
            callback: (_, index) => abridged(labels[index], LONGEST_LABEL),
          },
          grid: { display: false },
        },
        ...Object.fromEntries(units.map((unit, index) => [unit, axisOf(unit, index)])),
      },
      plugins: {
        legend: { display: false },
        tooltip: { callbacks: { label: ({ datasetIndex, dataIndex }) => describe(series[datasetIndex], dataIndex) } },
      },
    },
  };
}

function datasetOf(
  kind: ChartKind,
  series: ChartSeries,
  colour: string,
): ChartDataset<'bar' | 'line', (number | null)[]> {
  const { name, values, value, style } = series;
  const shared = { label: abridged(name, LONGEST_NAME), data: values, yAxisID: style.unit, backgroundColor: colour };
  if (kind !== 'line')
    return { ...shared, stack: kind === 'stackedBar' ? String(value) : undefined, maxBarThickness: 80 };
  // A point between two gaps has no line to show it.
  const isAlone = (at: number): boolean => typeof values[at - 1] !== 'number' && typeof values[at + 1] !== 'number';
  const pointRadius = values.map((_, at) => (values.length <= MOST_MARKERS || isAlone(at) ? 2.5 : 0));
  return { ...shared, borderColor: colour, borderWidth: 2, borderDash: value > 0 ? [5, 3] : [], pointRadius };
}

function describe({ name, values, style }: ChartSeries, index: number): string {
  const text = cellText(values[index]);
  return (
    text && `${abridged(name, LONGEST_NAME)}: ${formatNumber(text, { ...style, compact: false }, evenDecimals([text]))}`
  );
}
