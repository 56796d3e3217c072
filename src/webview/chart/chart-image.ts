import { Chart } from 'chart.js';
import { t } from '../../core/l10n';
import type { Spec } from '../../core/spec/spec';
import type { ChartData } from '../../shared/protocol';
import { filterDetail } from '../controls/filter-words';
import { keysOn } from '../spec-edits';
import { type ChartKind, configuration, themeColour } from './chart-config';

/** A slide's proportions, whatever the size of the panel. */
const WIDTH = 960;
const HEIGHT = 540;
const PIXEL_RATIO = 2;
/** A picture has no tooltip to name a bar, so each has its label while they fit upright. */
const MOST_NAMED = 60;

/** A PNG in base64. It will be seen without the panel, so it has a background and a legend, and names its keys and filters. */
export function chartImage(kind: ChartKind, data: ChartData, hidden: readonly string[], spec: Spec): string {
  const keys = [...keysOn(spec, 'rows'), ...keysOn(spec, 'columns')].map(({ field }) => field);
  const title = keys.length > 0 ? t('{0} by {1}', data.title, keys.join(', ')) : data.title;
  const filters = (spec.filters ?? []).map((filter) => `${filter.field} ${filterDetail(filter)}`);
  const notes = [...filters, ...data.notes];
  const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT });
  const { options, ...rest } = configuration(kind, data, hidden, kind !== 'line' && data.labels.length <= MOST_NAMED);
  const color = themeColour('foreground');
  const chart = new Chart(canvas, {
    ...rest,
    options: {
      ...options,
      responsive: false,
      devicePixelRatio: PIXEL_RATIO,
      layout: { padding: 16 },
      plugins: {
        ...options!.plugins,
        legend: { labels: { color, boxWidth: 10, boxHeight: 10 } },
        title: { display: true, text: title, color, font: { size: 16 } },
        subtitle: { display: notes.length > 0, text: notes, color, position: 'bottom', padding: 6 },
      },
    },
  });
  const context = canvas.getContext('2d')!;
  context.globalCompositeOperation = 'destination-over';
  context.fillStyle = themeColour('editor-background');
  context.fillRect(0, 0, WIDTH, HEIGHT);
  const [, png] = canvas.toDataURL('image/png').split(',');
  chart.destroy();
  return png;
}
