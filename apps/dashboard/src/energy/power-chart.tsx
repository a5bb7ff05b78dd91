import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type uPlot from 'uplot';
import type { Series } from '../api/types';
import { figure } from '../language/figures';
import { energyName } from '../language/names';
import { language, say } from '../language/say';
import { clockText, dayText, durationText, spanText, wallTime } from '../language/times';
import { type Column, Table } from '../parts/table';
import { theme } from '../shell/theme';
import { followKey } from './gestures';
import { layersOf, piled } from './layers';
import { createPlot } from './plot';
import { edgesOf, fitted, INTERVAL_MS, meanOf, stepFor, ticksOf, type View, wallMinutesOf } from './view';
import { movesOf, type SetZoom, ZoomButtons } from './zoom';

export interface PowerChartProps {
  /** The whole month in steps of 5 minutes. Zooming asks the service for nothing. */
  series: Series;
  zoom: View | undefined;
  setZoom: SetZoom;
}

export function PowerChart({ series, zoom, setZoom }: PowerChartProps): VNode {
  const { timeZone } = series;
  const [startMs, total] = [Date.parse(series.start), series.whole.generated.length];
  const host = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | null>(null);
  const [widthPx, setWidthPx] = useState(0);
  const [pointer, setPointer] = useState<number | null>(null);
  const [hasTable, setHasTable] = useState(false);

  const layers = useMemo(() => layersOf(series), [series]);
  const wallMinutes = useMemo(() => wallMinutesOf(startMs, total, timeZone), [startMs, total, timeZone]);
  const view = zoom ? fitted(zoom.from, zoom.to - zoom.from, total) : { from: 0, to: total };
  const step = stepFor(view, widthPx);
  const edges = useMemo(() => edgesOf(view, step, total), [view.from, view.to, step, total]);
  const moves = useMemo(() => movesOf(total, setZoom, setPointer), [total, setZoom]);
  const inSight = useRef(view);
  inSight.current = view;

  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => setWidthPx(host.current?.clientWidth ?? 0));
    observer.observe(host.current!);
    return () => observer.disconnect();
  }, []);

  const setUp = [
    moves,
    wallMinutes,
    layers.map(({ name }) => name).join(),
    widthPx,
    theme.value,
    language.value,
  ];
  useLayoutEffect(() => {
    if (widthPx === 0) return;
    const created = (plot.current = createPlot(host.current!, {
      layers,
      moves,
      ticks: (most) => ticksOf(inSight.current, wallMinutes, most),
      tickText(interval) {
        const atMs = startMs + interval * INTERVAL_MS;
        const wall = wallTime(atMs, timeZone);
        return wall.endsWith('T00:00') ? dayText(wall) : clockText(atMs, timeZone).replace(' ', '\n');
      },
    }));
    return () => created.destroy();
  }, setUp);

  useLayoutEffect(() => {
    if (widthPx === 0) return;
    // The last step's value is repeated at its end, so that it is drawn as wide as the others.
    const stepAt = (place: number): number => Math.min(place, edges.length - 2);
    const means = layers.map(({ kw }) =>
      edges.map((_, place) => meanOf(kw, edges[stepAt(place)]!, edges[stepAt(place) + 1]!)),
    );
    plot.current!.batch(() => {
      plot.current!.setData([edges, ...piled(layers, means).toReversed()], false);
      plot.current!.setScale('x', { min: view.from, max: view.to });
    });
  }, [...setUp, layers, edges]);

  const steps = edges.slice(1).map((to, place) => ({ from: edges[place]!, to }));
  const pointed =
    pointer === null ? undefined : steps.find(({ to }) => to > view.from + pointer * (view.to - view.from));
  const read = pointed ?? { from: Math.floor(view.from), to: Math.min(Math.ceil(view.to), total) };
  const textOf = ({ from, to }: View): string =>
    spanText(startMs + from * INTERVAL_MS, startMs + to * INTERVAL_MS, timeZone);
  const help = say(
    'Para acercar: arrastre, pellizque o use Ctrl + rueda. Con el teclado: + − ← → y 0.',
    'To zoom: drag, pinch, or Ctrl + wheel. By keyboard: + − ← → and 0.',
  );

  return (
    <>
      <div class="chart-bar">
        <p aria-live={pointed ? 'off' : 'polite'}>
          <strong>{textOf(read)}</strong>{' '}
          <span class="muted step">
            {say('pasos de', 'steps of')} {durationText(step * 5)}
          </span>
        </p>
        <ZoomButtons moves={moves} isZoomed={!!zoom} />
      </div>
      <dl class="legend readout">
        {layers.map(({ name, kw }) => (
          <div key={name}>
            <dt>
              <i class={`swatch ${name}`} /> {energyName(name)}
            </dt>
            <dd>{figure(meanOf(kw, read.from, read.to), 0)} kW</dd>
          </div>
        ))}
      </dl>
      <div
        ref={host}
        class="plot"
        role="application"
        tabIndex={0}
        aria-label={`${say('Gráfica de potencia.', 'Power chart.')} ${help}`}
        onKeyDown={(event) => followKey(event, moves)}
      />
      <div class="chart-bar">
        <p class="muted small">{help}</p>
        <button class="quiet" aria-expanded={hasTable} onClick={() => setHasTable(!hasTable)}>
          {hasTable ? say('Ocultar la tabla', 'Hide the table') : say('Ver como tabla', 'Show as a table')}
        </button>
      </div>
      {hasTable && (
        <Table
          label={say('Potencia media en kW', 'Mean power in kW')}
          rows={steps}
          pageSize={24}
          columns={[
            { head: say('Intervalo', 'Interval'), text: textOf },
            ...layers.map(({ name, kw }): Column<View> => ({
              head: `${energyName(name)}, kW`,
              figure: ({ from, to }) => figure(meanOf(kw, from, to), 3),
            })),
          ]}
        />
      )}
    </>
  );
}
