import type { ComponentChildren, VNode } from 'preact';
import { signedPesos, pesos, sum } from '../language/figures';
import './bars.css';
import { placeIn, type Range, rangeOf } from './scale';

/** The name of a colour of the theme. */
type Colour = string;

interface Span {
  from?: string | number;
  to: string | number;
  colour: Colour;
}

/** One bar on a scale that it shares with others. The figure beside it says the same in words. */
export function Bar({ range, from = 0, to, colour }: Span & { range: Range }): VNode {
  const [start, end] = [placeIn(range, from), placeIn(range, to)];
  return (
    <span class="track" aria-hidden="true">
      <b style={{ left: `${placeIn(range, 0)}%` }} />
      {start !== end && (
        <i
          style={{
            left: `${Math.min(start, end)}%`,
            width: `${Math.abs(end - start)}%`,
            background: `var(--${colour})`,
          }}
        />
      )}
    </span>
  );
}

export interface BarRow extends Span {
  label: ComponentChildren;
  note?: ComponentChildren;
  text: string;
  isTotal?: boolean;
}

/** Labelled bars on one scale. */
export function Bars({ label, rows }: { label: string; rows: readonly BarRow[] }): VNode {
  const range = rangeOf(rows.flatMap(({ from = 0, to }) => [from, to]));
  return (
    <ul class="bar-list" aria-label={label}>
      {rows.map(({ label: name, note, text, isTotal, ...span }, place) => (
        <li key={place} class={isTotal ? 'total' : undefined}>
          <span>
            {name}
            {note && <span class="under">{note}</span>}
          </span>
          <Bar range={range} {...span} />
          <span class="figure">{text}</span>
        </li>
      ))}
    </ul>
  );
}

/** A rise in a cost is bad news, and one in an income good. */
export function colourOfChange(amount: string, of: 'cost' | 'income'): Colour {
  return amount.startsWith('-') === (of === 'cost') ? 'gain' : 'loss';
}

export function totalRow(label: string, amount: string): BarRow {
  return { label, to: amount, colour: 'wheeled', text: pesos(amount), isTotal: true };
}

/** A waterfall: each step begins where the one before it ended. */
export function stepRows(
  start: string,
  steps: readonly (Pick<BarRow, 'label' | 'note'> & { amount: string })[],
  of: 'cost' | 'income',
): BarRow[] {
  let reached = start;
  return steps.map(({ amount, ...step }) => ({
    ...step,
    from: reached,
    to: (reached = sum([reached, amount])),
    colour: colourOfChange(amount, of),
    text: signedPesos(amount),
  }));
}

export interface Part {
  /** A swatch's class. */
  name: string;
  value: string | number;
}

/** A whole, divided into its parts. */
export function Split({ parts }: { parts: readonly Part[] }): VNode {
  const drawn = parts.filter(({ value }) => Number(value) > 0);
  const whole = drawn.reduce((total, { value }) => total + Number(value), 0);
  return (
    <span class="split" aria-hidden="true">
      {drawn.map(({ name, value }) => (
        <i key={name} class={`swatch ${name}`} style={{ width: `${(Number(value) / whole) * 100}%` }} />
      ))}
    </span>
  );
}
