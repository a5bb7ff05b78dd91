import { ReadingBook } from '@porteo/metering';
import { aCase, type CaseOptions } from './builder';

/** A case with its readings from May to July 2025 in one book. */
export function aCaseWithBook(options: CaseOptions, last = '2025-07') {
  const given = aCase(options);
  const book = new ReadingBook();
  for (const reading of given.readingsThrough(last)) book.offer(reading);
  return { ...given, book };
}

/** A power that never stands still, from `kw` to `kw + 4`. */
export const lively = (kw: number) => (_time: string, ms: number) => kw + ((ms / 300_000) % 5);

/** `series`, but for the times that begin with a key of `except`. */
export function but(
  series: number | ((time: string, ms: number) => number),
  except: Record<string, number | undefined>,
) {
  return (time: string, ms: number) => {
    const key = Object.keys(except).find((start) => time.startsWith(start));
    return key ? except[key] : typeof series === 'number' ? series : series(time, ms);
  };
}
