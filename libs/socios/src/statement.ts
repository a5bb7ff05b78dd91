import { groupBy, kwhText, type Month, yearOf } from '@porteo/kernel';
import type { MeterFigures } from '@porteo/metering';
import {
  type Adjustment,
  findLoad,
  findSocio,
  type Invoice,
  kindOfPayer,
  type Line,
  type LoadFigures,
  type SocioFigures,
  type Statement,
  type Terms,
} from '@porteo/regulation';
import { addFigures, figuresOf, transportedKwhOf } from './totals';
import { withoutCommonFigures } from './wheeling';

/** A socio's month. It is built field by field from what is the socio's own, so nothing in it is another's. */
export interface SocioStatement extends SocioFigures {
  contract: string;
  month: Month;
  socio: string;
  name: string | null;
  status: 'preview' | 'closed';
  /** That of the contract's statement. */
  version: number;
  /** Which prices are assumed is left out: they may be of another socio's tariffs. */
  provisional?: { until: string; complete: boolean; pricesAssumed: boolean };
  /** From January through this month. */
  year: SocioFigures;
  /** From the contract's first month through this one. */
  allTime: SocioFigures;
  /** Each month in which it was a socio, through this one, as last adjusted. */
  history: (SocioFigures & { month: Month })[];
  loads: Record<string, SocioLoad>;
  /** What its loads pay CFE, and what it pays the permisionario. */
  lines: Line[];
  meters: MeterFigures[];
  /** The permisionario's to it. */
  invoices: Invoice[];
  adjustments: SocioAdjustment[];
}

export type SocioLoad = LoadFigures &
  SocioFigures & { name: string | null; rpu: string | null; tariff: string; transportedKwh: string };

/** Its reasons are left out: they may name another socio's meter. */
export type SocioAdjustment = Omit<Adjustment, 'reasons' | 'codedReasons'>;

/** A statement with its place in the ledger. */
export interface BilledMonth extends Statement, Pick<SocioStatement, 'status' | 'version'> {
  invoices: readonly Invoice[];
  adjustments: readonly Adjustment[];
}

export type EarlierMonth = Pick<Statement, 'month' | 'socios'>;

/**
 * The statement of each socio of the month, and of each that has left its terms and was billed or credited for it.
 * `terms` are those that it was settled on, and `earlier` is in order.
 */
export function socioStatementsOf(
  billed: BilledMonth,
  terms: Terms,
  earlier: readonly EarlierMonth[],
): Map<string, () => SocioStatement> {
  const { contract, month, status, version, provisional } = billed;
  const ownerOf = ({ point }: { point: string | null }): string | undefined =>
    point === null ? undefined : billed.loads[point]?.socio;
  const toSocios = <Document extends Invoice>(documents: readonly Document[]): Map<string, Document[]> =>
    groupBy(
      documents.filter((document) => kindOfPayer(document) === 'socio'),
      ({ payer }) => payer,
    );

  const loads = groupBy(Object.entries(billed.loads), ([, { socio }]) => socio);
  const lines = groupBy(
    billed.lines.filter(({ payer }) => payer === 'load' || payer === 'socio'),
    ownerOf,
  );
  const meters = groupBy(billed.meters, ownerOf);
  const [invoices, adjustments] = [toSocios(billed.invoices), toSocios(billed.adjustments)];
  const months = [...earlier.filter((each) => each.month < month), billed];

  const statementOf = (socio: string): SocioStatement => {
    const [ownLoads, ownLines] = [loads.get(socio) ?? [], lines.get(socio) ?? []];
    const history = months.flatMap(({ month, socios = {} }) =>
      Object.hasOwn(socios, socio) ? [{ month, ...socios[socio]! }] : [],
    );
    return {
      contract,
      month,
      socio,
      name: findSocio(terms, socio)?.name ?? null,
      status,
      version,
      ...(provisional && {
        provisional: {
          until: provisional.until,
          complete: provisional.complete,
          pricesAssumed: provisional.assumedPrices.length > 0,
        },
      }),
      ...addFigures(history.filter((each) => each.month === month)),
      year: addFigures(history.filter((each) => yearOf(each.month) === yearOf(month))),
      allTime: addFigures(history),
      history,
      loads: rowsOf(ownLoads, ownLines, terms),
      lines: ownLines.map(withoutCommonFigures),
      meters: meters.get(socio) ?? [],
      invoices: invoices.get(socio) ?? [],
      adjustments: (adjustments.get(socio) ?? []).map(
        ({ reasons, codedReasons, ...adjustment }) => adjustment,
      ),
    };
  };
  const ids = [...Object.keys(billed.socios ?? {}), ...invoices.keys(), ...adjustments.keys()];
  return new Map(ids.map((id) => [id, (): SocioStatement => statementOf(id)]));
}

function rowsOf(
  loads: readonly [string, LoadFigures][],
  lines: readonly Line[],
  terms: Terms,
): Record<string, SocioLoad> {
  const byPoint = groupBy(lines, ({ point }) => point);
  const rows = loads.map(([id, load]): [string, SocioLoad] => {
    const { name = null, rpu = null, tariff } = findLoad(terms, id)!;
    const transportedKwh = kwhText(transportedKwhOf(load));
    return [id, { name, rpu, tariff, ...load, transportedKwh, ...figuresOf([load], byPoint.get(id) ?? []) }];
  });
  return Object.fromEntries(rows);
}
