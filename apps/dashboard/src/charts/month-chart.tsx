import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { figure } from '../language/figures';
import { say } from '../language/say';
import { monthAbbreviation, monthTitle } from '../language/times';
import './month-chart.css';
import { placeIn, rangeOf, ticksAround } from './scale';

const MAX_LABELS = 6;

export interface MonthLine {
  name: string;
  /** The name of a colour of the theme. */
  colour: string;
  isDashed?: boolean;
  /** For each month, in the chart's unit. */
  values: readonly (number | undefined)[];
}

interface MonthChartProps {
  label: string;
  months: readonly string[];
  lines: readonly MonthLine[];
  /** What lies between these two is shaded. */
  band?: readonly [MonthLine, MonthLine];
  /** The month that is read out until another is pointed at. */
  first?: string;
}

/** A few lines over the months. Pointing, tapping or the arrow keys read one month out. */
export function MonthChart({ label, months, lines, band, first }: MonthChartProps): VNode {
  const [pointed, setPointed] = useState<string>();
  const at = Math.max(0, months.indexOf(pointed ?? first ?? ''));
  const ticks = ticksAround(rangeOf(lines.flatMap(({ values }) => values.map((value) => value ?? 0))));
  const range = rangeOf(ticks);
  const x = (place: number): number => ((place + 0.5) / months.length) * 100;
  const y = (value: number): number => 100 - placeIn(range, value);
  const pointsOf = ({ values }: MonthLine): string[] =>
    values.flatMap((value, place) => (value === undefined ? [] : `${x(place)},${y(value)}`));
  const every = [1, 2, 3, 6, 12, 24].find((step) => months.length / step <= MAX_LABELS) ?? 60;
  const isLabelled = (month: string): boolean =>
    (Number(month.slice(0, 4)) * 12 + Number(month.slice(5)) - 1) % every === 0;
  const point = ({ clientX, currentTarget }: PointerEvent): void => {
    const { left, width } = (currentTarget as Element).getBoundingClientRect();
    setPointed(months[Math.floor(((clientX - left) / width) * months.length)]);
  };
  return (
    <div class="month-chart">
      <p class="legend" aria-live="polite">
        <strong>{monthTitle(months[at]!)}</strong>
        {lines.map(({ name, colour, isDashed, values }) => (
          <span key={name}>
            <i style={{ borderTop: `2px ${isDashed ? 'dashed' : 'solid'} var(--${colour})` }} /> {name}
            {values[at] !== undefined && <strong>{figure(values[at], 2)}</strong>}
          </span>
        ))}
      </p>
      <div
        class="field-of-lines"
        role="application"
        tabIndex={0}
        aria-label={`${label}. ${say('Use ← y → para leer cada mes.', 'Use ← and → to read each month.')}`}
        onPointerMove={point}
        onPointerDown={point}
        onKeyDown={({ key }) =>
          setPointed(months[at + ({ ArrowLeft: -1, ArrowRight: 1 }[key] ?? 0)] ?? months[at])
        }
      >
        {ticks.map((tick) => (
          <span key={tick} class={tick === 0 ? 'tick zero' : 'tick'} style={{ top: `${y(tick)}%` }}>
            <span>{figure(tick)}</span>
          </span>
        ))}
        <b style={{ left: `${x(at)}%` }} />
        <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
          {band && <polygon points={[...pointsOf(band[0]), ...pointsOf(band[1]).reverse()].join(' ')} />}
          {lines.map((line) => (
            <polyline
              key={line.name}
              points={pointsOf(line).join(' ')}
              stroke={`var(--${line.colour})`}
              stroke-dasharray={line.isDashed ? '5 4' : undefined}
            />
          ))}
        </svg>
        {lines.map(
          ({ name, colour, values }) =>
            values[at] !== undefined && (
              <i
                key={name}
                style={{ left: `${x(at)}%`, top: `${y(values[at])}%`, background: `var(--${colour})` }}
              />
            ),
        )}
        {months.map(
          (month, place) =>
            isLabelled(month) && (
              <span key={month} class="month" style={{ left: `${x(place)}%` }}>
                {monthAbbreviation(month)} {month.slice(2, 4)}
              </span>
            ),
        )}
      </div>
    </div>
  );
}
