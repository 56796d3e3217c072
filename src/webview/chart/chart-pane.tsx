import { Chart } from 'chart.js';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { t } from '../../core/l10n';
import type { ChartSeries } from '../../shared/protocol';
import { send, storedState, storeState } from '../host';
import { LongName } from '../long-name';
import type { Store } from '../store';
import { Button } from '../toolkit';
import { useQuery } from '../use-query';
import { type ChartKind, colourOf, configuration } from './chart-config';
import { chartImage } from './chart-image';

/** Enough to tell what the axis holds. A screen reader has the grid for the rest. */
const LABELS_SPOKEN = 3;

export function ChartPane({ store, kind, revision }: { store: Store; kind: ChartKind; revision: number }): VNode {
  const [axis, setAxis] = useState(storedState()?.chartAxis);
  useEffect(() => storeState({ chartAxis: axis }), [axis]);
  const { value: data, error } = useQuery('chart', { axis }, revision);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [hidden, setHidden] = useState<string[]>([]);
  const theme = useTheme();
  useEffect(() => {
    const chart = data && new Chart(canvas.current!, configuration(kind, data, hidden));
    return () => chart?.destroy();
  }, [kind, data, hidden, theme]);

  const { spec, table, problem } = store.state;
  const setKind = (next: ChartKind | undefined): void => store.change({ ...spec, view: { ...spec.view, chart: next } });
  const kinds: [ChartKind, string][] = [
    ['bar', t('Bars')],
    ['stackedBar', t('Stacked bars')],
    ['line', t('Lines')],
  ];
  const turn = (): void => setAxis(data!.axis === 'rows' ? 'columns' : 'rows');
  const save = (): void => send({ type: 'saveImage', png: chartImage(kind, data!, hidden, store.state.applied) });
  const hint = error ?? data?.notes.join(' ');
  return (
    <section class={problem ? 'pane chart stale' : 'pane chart'} aria-label={t('Chart')}>
      <div class="chart-tools">
        <div role="group" aria-label={t('Kind of chart')}>
          {kinds.map(([value, label]) => (
            <button key={value} aria-pressed={value === kind} onClick={() => setKind(value)}>
              {label}
            </button>
          ))}
        </div>
        {data && table!.rowFields.length > 0 && table!.columnFields.length > 0 && (
          <Button icon="arrow-swap" label={t('Swap the axis and the series')} onClick={turn} />
        )}
        <Button
          icon="device-camera"
          label={t('Save as an image')}
          disabled={!data || Boolean(problem)}
          onClick={save}
        />
        <Button icon="close" label={t('Close the chart')} onClick={() => setKind(undefined)} />
      </div>
      {data && <Legend series={data.series} hidden={hidden} onChange={setHidden} />}
      <div class="canvas">
        <canvas
          ref={canvas}
          role="img"
          aria-label={data ? `${data.title}: ${data.labels.slice(0, LABELS_SPOKEN).join(', ')}` : t('Chart')}
        />
      </div>
      {hint && <p class="hint">{hint}</p>}
    </section>
  );
}

interface LegendProps {
  series: ChartSeries[];
  hidden: string[];
  onChange(hidden: string[]): void;
}

/** The canvas's own legend is out of the keyboard's reach, and drops the names that don't fit. */
function Legend({ series, hidden, onChange }: LegendProps): VNode {
  return (
    <div class="legend" role="group" aria-label={t('Series')}>
      {series.map((one, index) => {
        const isShown = !hidden.includes(one.name);
        const toggle = (): void =>
          onChange(isShown ? [...hidden, one.name] : hidden.filter((name) => name !== one.name));
        return (
          <button
            aria-label={one.name}
            aria-pressed={isShown}
            style={{ '--colour': colourOf(one, index) }}
            onClick={toggle}
          >
            <LongName text={one.name} />
          </button>
        );
      })}
    </div>
  );
}

/** Changes when VS Code's theme does, since a canvas doesn't follow CSS. */
function useTheme(): number {
  const [changes, setChanges] = useState(0);
  useEffect(() => {
    const observer = new MutationObserver(() => setChanges((count) => count + 1));
    observer.observe(document.documentElement, { attributeFilter: ['style'] });
    return () => observer.disconnect();
  }, []);
  return changes;
}
