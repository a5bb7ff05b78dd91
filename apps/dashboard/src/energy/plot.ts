import uPlot from 'uplot';
import { figure } from '../language/figures';
import { followGestures, type Moves } from './gestures';
import type { Layer } from './layers';

export interface PlotParts {
  layers: readonly Pick<Layer, 'name' | 'shape'>[];
  moves: Moves;
  ticks: (most: number) => number[];
  tickText: (interval: number) => string;
}

const TICK_SPACE_PX = 64;
/** Areas that colour alone would have to tell apart are hatched, each its own way. */
const HATCHES: Partial<Record<Layer['name'], 1 | -1>> = {
  sobrante: 1,
  complementaria: -1,
  test: -1,
  emergencyCovered: 1,
};

/** Its series are the layers in reverse, so that an inner area is painted over the outer one. */
export function createPlot(host: HTMLElement, { layers, moves, ticks, tickText }: PlotParts): uPlot {
  const style = getComputedStyle(host);
  const colour = (name: string): string => style.getPropertyValue(`--${name}`);
  const axis = {
    stroke: colour('muted'),
    font: `12px ${style.fontFamily}`,
    grid: { stroke: colour('line'), width: 1 },
    ticks: { show: false },
  };
  const plot = new uPlot(
    {
      width: host.clientWidth,
      height: host.clientHeight,
      padding: [8, 20, 0, 0],
      legend: { show: false },
      cursor: {
        y: false,
        points: { show: false },
        drag: { setScale: false, dist: 6 },
        bind: { dblclick: () => null },
      },
      scales: {
        x: { time: false },
        y: { range: (_, low, high) => [Math.min(low, 0) * 1.08, Math.max(high, 1) * 1.05] },
      },
      axes: [
        {
          ...axis,
          size: 40,
          splits: ({ width }) => ticks(width / TICK_SPACE_PX - 1),
          values: (_, splits) => splits.map(tickText),
        },
        { ...axis, size: 62, space: 40, values: (_, splits) => splits.map((kw) => figure(Math.abs(kw))) },
      ],
      series: [{}, ...layers.toReversed().map((layer) => seriesOf(layer, colour))],
      hooks: {
        setSelect: [
          (self) => {
            const { left, width } = self.select;
            self.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
            if (width > 0) moves.select(left / self.over.clientWidth, (left + width) / self.over.clientWidth);
          },
        ],
      },
    },
    [[], ...layers.map(() => [])],
    host,
  );
  followGestures(plot.over, moves);
  return plot;
}

function seriesOf(
  { name, shape }: PlotParts['layers'][number],
  colour: (name: string) => string,
): uPlot.Series {
  const common = { paths: uPlot.paths.stepped!({ align: 1 }), points: { show: false } };
  if (shape === 'line') return { ...common, stroke: colour(name), width: 1 };
  if (shape === 'dashes') return { ...common, stroke: colour(name), width: 1.5, dash: [6, 4] };
  const slope = HATCHES[name];
  return { ...common, width: 0, fill: slope ? hatch(colour(name), colour('hatch'), slope) : colour(name) };
}

function hatch(ground: string, ink: string, slope: number): CanvasPattern {
  const tile = document.createElement('canvas');
  const size = (tile.width = tile.height = Math.round(6 * devicePixelRatio));
  const pen = tile.getContext('2d')!;
  pen.fillStyle = ground;
  pen.fillRect(0, 0, size, size);
  pen.strokeStyle = ink;
  pen.lineWidth = devicePixelRatio;
  pen.moveTo(0, slope > 0 ? size : 0);
  pen.lineTo(size, slope > 0 ? 0 : size);
  pen.stroke();
  return pen.createPattern(tile, 'repeat')!;
}
