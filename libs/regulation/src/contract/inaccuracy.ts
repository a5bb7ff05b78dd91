import { type Clock, Faults, instantOf, nextInterval, Refusal, type Span } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Notice, NoticeOf } from '../contract/notices';
import type { Terms } from '../contract/terms';

export type Declaration = NoticeOf<'meter-inaccurate'>;

/** The intervals for which a meter's own readings do not count. */
export interface Inaccuracy extends Span {
  declaration: Declaration;
  /** What fixed its beginning. */
  rule: 'agreed' | 'second-half' | 'from-normal-operation';
}

/**
 * X.2, "Periodo". Like an emergency, it holds for the intervals that start in it.
 * @throws Refusal where the notices do not settle the period.
 */
export function inaccuracyOf(declaration: Declaration, notices: readonly Notice[], terms: Terms): Inaccuracy {
  const { clock } = terms;
  const given = timesOf(declaration, clock);
  if (given.lastTestMs !== undefined && given.lastTestMs >= declaration.fromMs) {
    throw new Refusal(message('fault-before-last-test', { lastTest: declaration.lastTest! }), 'conflict');
  }
  const start =
    given.fromMs === undefined
      ? startByRule(declaration, given.lastTestMs ?? lastTestMs(declaration, notices), terms)
      : { fromMs: given.fromMs, rule: 'agreed' as const };
  const [fromMs, toMs] = [nextInterval(start.fromMs), nextInterval(given.toMs ?? declaration.fromMs)];
  if (fromMs >= toMs) {
    throw new Refusal(message('inaccuracy-is-empty', { from: clock.format(fromMs), to: clock.format(toMs) }));
  }
  return { declaration, rule: start.rule, fromMs, toMs };
}

/** Whether a notice shows `meter` to be right at its time. X.1 b: a meter is tested when it is installed. */
export function vouchesFor(notice: Notice, meter: string): boolean {
  if (notice.kind === 'meter-replaced') return notice.by === meter;
  return notice.kind === 'meter-test' && notice.meter === meter && notice.result !== 'inaccurate';
}

function startByRule(
  { fromMs: detectedMs }: Declaration,
  testMs: number,
  { clock, normalOperationDate }: Terms,
): Pick<Inaccuracy, 'fromMs' | 'rule'> {
  const operationMs = clock.startOfDay(normalOperationDate);
  return testMs < operationMs
    ? { fromMs: operationMs, rule: 'from-normal-operation' }
    : { fromMs: (testMs + detectedMs) / 2, rule: 'second-half' };
}

function lastTestMs({ meter, fromMs: detectedMs }: Declaration, notices: readonly Notice[]): number {
  const tests = notices.filter((notice) => notice.fromMs < detectedMs && vouchesFor(notice, meter));
  if (tests.length > 0) return Math.max(...tests.map(({ fromMs }) => fromMs));
  throw new Refusal(message('inaccuracy-lacks-last-test', { meter }), 'conflict');
}

function timesOf({ lastTest, period }: Declaration, clock: Clock): Partial<Span> & { lastTestMs?: number } {
  const faults = new Faults();
  const instant = (name: string, text?: string): number | undefined =>
    text === undefined ? undefined : faults.attempt(() => instantOf(text, clock), name);
  const times = {
    lastTestMs: instant('lastTest', lastTest),
    fromMs: instant('period.from', period.from),
    toMs: instant('period.to', period.to),
  };
  faults.throwIfAny();
  return times;
}
