import { numberText } from '../spanish/format';
import { COLORS, LEFT, type Pages, type TextStyle, WIDTH } from './pages';

/** One value for each bar. Negative ones hang below the axis. */
export interface Series {
  name: string;
  color: string;
  values: number[];
}

interface Axis {
  /** From the smallest, each with its size. */
  units: [name: string, size: number][];
  /** Otherwise what hangs below the axis is another quantity, and is not negative. */
  isSigned: boolean;
}

const ENERGY_AXIS: Axis = {
  units: [
    ['kWh', 1],
    ['MWh', 1000],
  ],
  isSigned: false,
};
export const PESOS_AXIS: Axis = {
  units: [
    ['Pesos', 1],
    ['Miles $', 1000],
    ['Mill. $', 1e6],
  ],
  isSigned: true,
};

export const CHART_HEIGHT = 165;

const [LEGEND_HEIGHT, LABELS_HEIGHT, AXIS_WIDTH, MAX_BAR_WIDTH] = [22, 18, 38, 30];
const PLOT_HEIGHT = CHART_HEIGHT - LEGEND_HEIGHT - LABELS_HEIGHT;
const SMALL: TextStyle = { size: 7, color: COLORS.muted };

/** Stacked bars. The legend is in stacking order and neighbours differ in lightness, so it reads in grey too. */
export function barChart(pages: Pages, labels: string[], all: Series[], axis = ENERGY_AXIS): void {
  pages.keep(CHART_HEIGHT);
  const series = all.filter(({ values }) => values.some(Boolean));
  const reach = (sign: number): number =>
    Math.max(
      ...labels.map((_, bar) =>
        series.reduce((total, { values }) => total + Math.max(sign * values[bar]!, 0), 0),
      ),
    );
  const step = stepFor(reach(1) + reach(-1));
  const [above, below] = [Math.max(Math.ceil(reach(1) / step), 1), Math.ceil(reach(-1) / step)];
  const top = pages.y + LEGEND_HEIGHT;
  const yOf = (value: number): number => top + (PLOT_HEIGHT * (above - value / step)) / (above + below);
  const [unit, size] = axis.units.findLast(([, each]) => each <= step)!;
  const [left, width] = [LEFT + AXIS_WIDTH, WIDTH - AXIS_WIDTH];

  pages.line(unit, LEFT, pages.y + 4, AXIS_WIDTH - 5, { ...SMALL, bold: true, align: 'right' });
  legend(pages, series, left);
  for (let tick = -below; tick <= above; tick++) {
    const label = numberText(((axis.isSigned ? tick : Math.abs(tick)) * step) / size, 0);
    pages.rule(yOf(tick * step), COLORS.rule, left, width);
    pages.line(label, LEFT, yOf(tick * step) - 4, AXIS_WIDTH - 5, { ...SMALL, align: 'right' });
  }
  const slot = width / labels.length;
  const barWidth = Math.min(slot * 0.72, MAX_BAR_WIDTH);
  labels.forEach((label, bar) => {
    const stacked = { up: 0, down: 0 };
    for (const { color, values } of series.filter((each) => each.values[bar])) {
      const side = values[bar]! > 0 ? 'up' : 'down';
      const [from, to] = [yOf(stacked[side]), yOf((stacked[side] += values[bar]!))];
      pages.pdf
        .rect(left + slot * (bar + 0.5) - barWidth / 2, Math.min(from, to), barWidth, Math.abs(to - from))
        .fill(color);
    }
    pages.line(label, left + slot * bar, top + PLOT_HEIGHT + 4, slot, { ...SMALL, align: 'center' });
  });
  pages.rule(yOf(0), COLORS.ink, left, width);
  pages.y += CHART_HEIGHT;
}

/** 1, 2 or 5 times a power of ten, for about five lines. */
function stepFor(range: number): number {
  const rough = Math.max(range / 6, 1);
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= rough)!;
}

function legend(pages: Pages, series: Series[], left: number): void {
  let x = left;
  for (const { name, color } of series) {
    pages.pdf.rect(x, pages.y + 4, 7, 7).fill(color);
    pages.line(name, x + 10, pages.y + 4, 0, { size: 7 });
    x += pages.widthOf(name, { size: 7 }) + 22;
  }
}
