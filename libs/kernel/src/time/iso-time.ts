import { message } from '@porteo/messages';
import { Refusal } from '../input/refusal';
import type { Clock } from './clock';
import { FIRST_YEAR, LAST_YEAR, MINUTE_MS, wallMs } from './dates';

const ISO_TIME = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.0+)?)? ?(?:Z|[+-]\d\d(?::?[0-5]\d)?)?)?$/i;
const [DATE_LENGTH, MINUTES_END] = [10, 16];
const DIGIT_0 = 48;

/**
 * The wall time that ISO 8601 text shows, and its offset if it has one. A date alone is its midnight.
 * Every reading of the service comes through here, so the digits are read in place and not captured.
 */
export function readIsoTime(text: string): { wall: number; offsetMs?: number } | undefined {
  if (!ISO_TIME.test(text)) return undefined;
  const hasTime = text.length > DATE_LENGTH;
  const wall = wallMs(
    100 * pairAt(text, 0) + pairAt(text, 2),
    pairAt(text, 5),
    pairAt(text, 8),
    hasTime ? pairAt(text, 11) : 0,
    hasTime ? pairAt(text, 14) : 0,
    text[MINUTES_END] === ':' ? pairAt(text, 17) : 0,
  );
  if (Number.isNaN(wall)) return undefined;
  for (let at = MINUTES_END; at < text.length; at++) {
    const mark = text[at];
    if (mark === 'Z' || mark === 'z') return { wall, offsetMs: 0 };
    if (mark !== '+' && mark !== '-') continue;
    const hours = pairAt(text, at + 1);
    const minutes = 60 * hours + (text.length > at + 3 ? pairAt(text, text.length - 2) : 0);
    return hours > 14 ? undefined : { wall, offsetMs: (mark === '-' ? -minutes : minutes) * MINUTE_MS };
  }
  return { wall };
}

function pairAt(text: string, at: number): number {
  return 10 * (text.charCodeAt(at) - DIGIT_0) + text.charCodeAt(at + 1) - DIGIT_0;
}

/** The instant that ISO 8601 text names. Without an offset it is on `clock`, and a repeated time is the first. */
export function instantOf(text: string, clock: Clock): number {
  const time = readIsoTime(text);
  if (!time) {
    throw new Refusal(
      message('not-an-iso-time', { value: text, firstYear: FIRST_YEAR, lastYear: LAST_YEAR }),
    );
  }
  const instant = time.offsetMs === undefined ? clock.instantMs(time.wall) : time.wall - time.offsetMs;
  if (Number.isNaN(instant)) {
    throw new Refusal(message('time-skipped', { value: text, zone: clock.zone }));
  }
  return instant;
}
