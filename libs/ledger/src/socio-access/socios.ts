import { type Month } from '@porteo/kernel';
import type { Contract } from '@porteo/regulation';
import { ofSocios } from '../accounts/whose';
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
  return [...names]
    .filter(([id]) => only?.includes(id) ?? true)
    .map(([id, name = null]) => ({
      contract: contract.id,
      contractName: contract.latestTerms.name ?? null,
      timeZone: contract.clock.zone,
      id,
      name,
      ...loadsAndMonthsOf(contract, ledger, id),
      meters: metersOf(contract, id),
    }));
}

function loadsAndMonthsOf(
  contract: Contract,
  ledger: LedgerState,
  socio: string,
): Pick<SocioSummary, 'loads' | 'months'> {
  const loadsByTerms = new Map(
    contract.allTerms().map((terms) => {
      const own = new Set(terms.socios.find(({ id }) => id === socio)?.loads);
      return [terms, terms.loads.filter(({ id }) => own.has(id))];
    }),
  );
  const names = new Map([...loadsByTerms.values()].flat().map(({ id, name }) => [id, name]));
  const months = ledger.months.filter(
    ({ month, invoices, adjustments }) =>
      loadsByTerms.get(contract.termsIn(month))!.length > 0 ||
      [...invoices, ...adjustments].some(ofSocios([socio])),
  );
  return {
    loads: [...names].map(([id, name = null]) => ({ id, name })),
    months: months.map(({ month }) => month),
  };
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
