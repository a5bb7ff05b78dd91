import { Decimal, Faults, isMonth, type Month } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Flow } from './flows';

/** The user's own estimate of what the plant will deliver in some months. */
export type GivenGwh = ReadonlyMap<Month, Record<Flow, Decimal>>;

const FIGURE = /^\d{1,6}(\.\d{1,9})?$/;

/** `2026-01=11.5,2026-02=7/9/12`: one figure for a month, or a dry, a usual and a wet one. */
export function parseGwh(text: string): GivenGwh {
  const given = new Map<Month, Record<Flow, Decimal>>();
  const faults = new Faults();
  for (const entry of text.split(/[,;]/).map((each) => each.trim())) {
    const [month = '', figures = '', ...rest] = entry.split(/\s*[=:]\s*/);
    const parts = figures.split(/\s*\/\s*/);
    const isWellFormed = [1, 3].includes(parts.length) && parts.every((part) => FIGURE.test(part));
    if (!isMonth(month) || rest.length > 0 || !isWellFormed) {
      faults.add('gwh', message('gwh-not-understood', { entry }));
      continue;
    }
    const [dry, usual = dry, wet = dry] = parts.map((part) => new Decimal(part)) as [
      Decimal,
      Decimal?,
      Decimal?,
    ];
    if (given.has(month)) faults.add('gwh', message('named-twice', { id: month }));
    if (dry.gt(usual) || usual.gt(wet)) faults.add('gwh', message('gwh-out-of-order', { entry }));
    given.set(month, { dry, usual, wet });
  }
  faults.throwIfAny();
  return given;
}
