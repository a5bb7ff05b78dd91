import { groupBy, type Month } from '@porteo/kernel';
import { type Contract, kindOfPayer } from '@porteo/regulation';
import { sociosByLoad } from '@porteo/socios';
import { permisionariosDocuments } from '../billing/closed-month';
import type { LedgerState } from '../billing/state';
import { sociosTenures } from '../contracts/tenure';

/** A socio of a contract, with what is needed to ask for its statements and readings. */
export interface SocioSummary {
  contract: string;
  contractName: string | null;
  timeZone: string;
  id: string;
  name: string | null;
  /** Every load that is or was its own, under the last name that it had as such. */
  loads: { id: string; name: string | null }[];
  /** The meters that measured them, and from and through which month. Null while it has no end. */
  meters: { meter: string; from: Month; through: Month | null }[];
  /** The closed months in which it had a load or was billed, oldest first. */
  months: Month[];
}

/** Every socio that the terms ever had, or only some. */
export function sociosOf(contract: Contract, ledger: LedgerState, only?: readonly string[]): SocioSummary[] {
  const names = new Map(
    contract.allTerms().flatMap(({ socios }) => socios.map(({ id, name }) => [id, name])),
  );
  const loadsByTerms = new Map(
    contract.allTerms().map((terms) => {
      const owners = sociosByLoad(terms);
      return [terms, groupBy(terms.loads, ({ id }) => owners.get(id)?.id)];
    }),
  );
  const billed = ledger.months.map((closed) => ({
    month: closed.month,
    payers: new Set(
      permisionariosDocuments(closed).flatMap((each) => (kindOfPayer(each) === 'socio' ? each.payer : [])),
    ),
  }));
  const loadsOf = (socio: string): SocioSummary['loads'] => {
    const own = [...loadsByTerms.values()].flatMap((bySocio) => bySocio.get(socio) ?? []);
    return [...new Map(own.map(({ id, name = null }) => [id, { id, name }])).values()];
  };
  const monthsOf = (socio: string): Month[] =>
    billed
      .filter(
        ({ month, payers }) => loadsByTerms.get(contract.termsIn(month))!.has(socio) || payers.has(socio),
      )
      .map(({ month }) => month);
  return [...names]
    .filter(([id]) => only?.includes(id) ?? true)
    .map(([id, name = null]) => ({
      contract: contract.id,
      contractName: contract.latestTerms.name ?? null,
      timeZone: contract.clock.zone,
      id,
      name,
      loads: loadsOf(id),
      months: monthsOf(id),
      meters: metersOf(contract, id),
    }));
}

function metersOf(contract: Contract, socio: string): SocioSummary['meters'] {
  const { clock } = contract;
  return [...sociosTenures(contract, [socio])].flatMap(([meter, times]) =>
    times.map(({ fromMs, toMs }) => ({
      meter,
      from: clock.monthAt(fromMs),
      through: toMs === Infinity ? null : clock.monthAt(toMs - 1),
    })),
  );
}
