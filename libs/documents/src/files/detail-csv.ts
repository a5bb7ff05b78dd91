import { at, INTERVAL_MS, Refusal, suggestion } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { findSocio, type Flows, type LoadFlows, scheduleOf, type Statement } from '@porteo/regulation';
import { BOM, textCell } from './csv';

const HEADER = 'load,start,period,measured_w,wheeled_w,faltante_w,complementaria_w';
const CHUNK_LENGTH = 1 << 16;

export interface DetailOf {
  statement: Pick<Statement, 'month' | 'provisional'>;
  flows: Flows;
}

/** By default, every load. */
export interface DetailFilter {
  load?: string;
  socio?: string;
}

/** What follows a gap is unknown, and must not be shown as zero. */
export function knownIntervals({ statement: { provisional }, flows: { timeline } }: DetailOf): number {
  return provisional
    ? (Date.parse(provisional.until) - timeline.span.fromMs) / INTERVAL_MS
    : timeline.intervals;
}

/**
 * A row for each 5-minute interval of each load, in whole watts, as pieces of text that are made when they are asked for.
 * @throws Refusal at once, for a load or a socio that the month does not have.
 */
export function detailCsv(detail: DetailOf, filter: DetailFilter = {}): Iterable<string> {
  return piecesOf(detail, loadsWanted(detail.flows, filter));
}

function loadsWanted(
  { loads, timeline: { terms, month } }: Flows,
  { load, socio }: DetailFilter,
): LoadFlows[] {
  const owner = socio === undefined ? undefined : findSocio(terms, socio);
  if (socio !== undefined && !owner) {
    const hint = suggestion(
      socio,
      terms.socios.map(({ id }) => id),
    );
    throw new Refusal(at('socio', message('detail-socio-unknown', { socio, month, hint })), 'unknown');
  }
  const own = owner && new Set(owner.loads);
  const candidates = loads.filter((each) => own?.has(each.load.id) ?? true);
  if (load === undefined) return candidates;
  const found = candidates.filter((each) => each.load.id === load);
  if (found.length > 0) return found;
  const hint = suggestion(
    load,
    candidates.map((each) => each.load.id),
  );
  throw new Refusal(at('load', message('detail-load-unknown', { load, month, hint })), 'unknown');
}

function* piecesOf(detail: DetailOf, loads: readonly LoadFlows[]): Generator<string> {
  const { terms, month, span } = detail.flows.timeline;
  const starts = Array.from({ length: knownIntervals(detail) }, (_, i) =>
    terms.clock.format(span.fromMs + i * INTERVAL_MS),
  );
  let text = `${BOM}${HEADER}\r\n`;
  for (const { load, measuredW, committedW, wheeledW } of loads) {
    const id = textCell(load.id);
    for (const { period, from, to } of scheduleOf(terms, month, load)) {
      for (let i = from; i < Math.min(to, starts.length); i++) {
        const [measured, committed, wheeled] = [measuredW[i]!, committedW[i]!, wheeledW[i]!];
        text += `${id},${starts[i]},${period},${measured},${wheeled},${committed - wheeled},${measured - committed}\r\n`;
      }
      if (text.length < CHUNK_LENGTH) continue;
      yield text;
      text = '';
    }
  }
  yield text;
}
