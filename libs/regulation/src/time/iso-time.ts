import { quote, Refusal } from '../input/refusal';
import type { Clock } from './clock';
import { FIRST_YEAR, LAST_YEAR, MINUTE_MS, wallMs } from './dates';

const ISO_TIME =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.0+)?)? ?(?:(Z)|([+-])(\d\d)(?::?([0-5]\d))?)?)?$/i;

/** The wall time that ISO 8601 text shows, and its offset if it has one. A date alone is its midnight. */
export function readIsoTime(text: string): { wall: number; offsetMs?: number } | undefined {
  const parts = ISO_TIME.exec(text);
  if (!parts) return undefined;
  const field = (index: number): number => Number(parts[index] ?? 0);
  const wall = wallMs(field(1), field(2), field(3), field(4), field(5), field(6));
  if (Number.isNaN(wall) || field(9) > 14) return undefined;
  if (!parts[7] && !parts[8]) return { wall };
  return { wall, offsetMs: (parts[8] === '-' ? -1 : 1) * (field(9) * 60 + field(10)) * MINUTE_MS };
}

/** The instant that ISO 8601 text names. Without an offset it is on `clock`, and a repeated time is the first. */
export function instantOf(text: string, clock: Clock): number {
  const time = readIsoTime(text);
  if (!time) {
    throw new Refusal(
      `${quote(text)} is not a date and time from ${FIRST_YEAR} to ${LAST_YEAR}. Write it as 2024-05-07T19:00.`,
    );
  }
  const instant = time.offsetMs === undefined ? clock.instantMs(time.wall) : time.wall - time.offsetMs;
  if (Number.isNaN(instant)) {
    throw new Refusal(`${quote(text)} does not exist in ${clock.zone}: daylight saving skips that hour.`);
  }
  return instant;
}
