import { hash } from 'node:crypto';
import { DAY_MS, HOUR_MS } from '@porteo/kernel';
import { dayTypeOf, type Point, type Terms } from '@porteo/regulation';

/** A number in [0, 1) that depends only on its arguments. */
export function chance(...keys: (string | number)[]): number {
  return hash('sha1', keys.join(), 'buffer').readUInt32BE() / 2 ** 32;
}

/** From -1 to 1, passing smoothly through a random value every `periodMs`. */
function drift(key: string, atMs: number, periodMs: number): number {
  const [knot, part] = [Math.floor(atMs / periodMs), (atMs / periodMs) % 1];
  const weight = (1 - Math.cos(Math.PI * part)) / 2;
  return 2 * ((1 - weight) * chance(key, periodMs, knot) + weight * chance(key, periodMs, knot + 1)) - 1;
}

/**
 * A plausible power at a point, in kW. A river peaks with September's rains, and a load works by day and now and then
 * passes its capacity. It depends only on the seed and the instant, so to send an interval again is a harmless repeat.
 */
export function powerKw(terms: Terms, point: Point, atMs: number, seed: number): number {
  const key = `${seed} ${terms.id} ${point.id}`;
  const wallMs = point.clock.wallMs(atMs);
  const capacityKw = point.capacityKw.toNumber();
  if (point === terms.source) {
    const season = Math.cos(2 * Math.PI * (wallMs / (365.25 * DAY_MS) - 0.7));
    const share =
      0.68 + 0.15 * season + 0.12 * drift(key, atMs, 2 * DAY_MS) + 0.03 * drift(key, atMs, HOUR_MS);
    return capacityKw * share;
  }
  const daylight = Math.max(Math.sin((Math.PI * ((wallMs % DAY_MS) / HOUR_MS - 6)) / 15), 0);
  const working = { weekday: 1, saturday: 0.6, sunday: 0.2 }[
    dayTypeOf(point.clock.dateAt(atMs), terms.extraHolidays)
  ];
  return (
    capacityKw *
    (0.5 + 0.4 * daylight * working + 0.1 * drift(key, atMs, HOUR_MS) + 0.06 * (chance(key, atMs) - 0.5))
  );
}
