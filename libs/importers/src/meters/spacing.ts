import { MINUTE_MS } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { READING_MINUTES } from '@porteo/metering';
import type { Placed } from '../time/instants';

/** The length of a meter's readings, or why its stamps do not tell and the stamp that shows it. */
export type Spacing = { minutes: number } | { minutes?: undefined; cause: Message; index?: number };

/** So many equal steps in a row are another spacing, and no run of gaps. */
const STEPS_OF_A_CHANGE = 4;

/** The commonest step between stamps. Every other step must be a gap of whole readings. */
export function spacingOf(placed: Placed): Spacing {
  const counts = new Map<number, number>();
  const stretches = stretchesOf(placed);
  for (const { minutes, steps } of stretches) counts.set(minutes, (counts.get(minutes) ?? 0) + steps);
  const usable = [...counts].filter(([step]) => READING_MINUTES.includes(step));
  const [minutes] =
    (usable.length > 0 ? usable : [...counts]).sort((a, b) => b[1] - a[1] || a[0] - b[0])[0] ?? [];
  if (minutes === undefined) return { cause: message('spacing-of-one-time') };
  if (usable.length === 0) return { cause: message('spacing-not-allowed', { minutes }) };
  const isChange = (step: number, steps: number): boolean =>
    step !== minutes && step <= 60 && steps >= STEPS_OF_A_CHANGE;
  const odd = stretches.find(({ minutes: step, steps }) => step % minutes !== 0 || isChange(step, steps));
  return odd
    ? { cause: message('spacing-changes', { minutes, step: odd.minutes }), index: odd.index }
    : { minutes };
}

/** Runs of equal steps. */
function stretchesOf({ instantsMs, order }: Placed): { minutes: number; steps: number; index: number }[] {
  const stretches: { minutes: number; steps: number; index: number }[] = [];
  let last: (typeof stretches)[number] | undefined;
  for (let at = 1; at < order.length; at++) {
    const minutes = (instantsMs[order[at]!]! - instantsMs[order[at - 1]!]!) / MINUTE_MS;
    if (minutes === last?.minutes) last.steps++;
    else if (minutes > 0) stretches.push((last = { minutes, steps: 1, index: order[at]! }));
  }
  return stretches;
}
