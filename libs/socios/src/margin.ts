import { Decimal, groupBy, kwhText, type Month, pesosText, sum } from '@porteo/kernel';
import type { Line, SocioFigures, Statement, Terms } from '@porteo/regulation';
import { totalOf, transportedKwhOf } from './totals';
import { WHEELING_LINES, wheelingByLoad } from './wheeling';

/** The permisionario's own month, in pesos before IVA. The plant's own costs are not in it. */
export interface Margin {
  contract: string;
  month: Month;
  /** `sales` is all that the suministrador pays: sobrante, emergency and test energy. */
  income: Record<'socioEnergy' | 'socioWheeling' | 'sales' | 'total', string>;
  /** `localSupply` is the local load's bill from CFE, and `other` is `PEE3` and `LATE`. */
  costs: Record<'wheeling' | 'localSupply' | 'other' | 'total', string>;
  margin: string;
  socios: Record<string, SocioMargin>;
  /** The part of `costs.wheeling` that falls to no socio's load. */
  wheelingWithoutSocio: string;
}

export interface SocioMargin extends SocioFigures {
  transportedKwh: string;
  /** What its loads cost in wheeling, whether it is passed through or not. */
  wheeling: string;
  margin: string;
}

/** `terms` are those that the statement was settled on. */
export function marginOf(statement: Statement, terms: Terms): Margin {
  const { contract, month, source, lines } = statement;
  const paid = (isWanted: (line: Line) => boolean): Decimal => totalOf(lines.filter(isWanted));
  const income = {
    socioEnergy: paid(({ code }) => code === 'SOCIO_ENERGY'),
    socioWheeling: paid(({ code }) => code === 'SOCIO_WHEELING'),
    sales: paid(({ payer }) => payer === 'suministrador'),
  };
  const costs = {
    wheeling: paid(({ code }) => WHEELING_LINES.includes(code)),
    localSupply: paid(({ payer, point }) => payer === 'load' && point === source.id),
    other: paid(({ payer, code }) => payer === 'permisionario' && !WHEELING_LINES.includes(code)),
  };
  const socios = marginsBySocio(statement, terms);
  const assigned = sum(Object.values(socios).map(({ wheeling }) => new Decimal(wheeling)));
  return {
    contract,
    month,
    income: withTotal(income),
    costs: withTotal(costs),
    margin: pesosText(sum(Object.values(income)).minus(sum(Object.values(costs)))),
    socios,
    wheelingWithoutSocio: pesosText(costs.wheeling.minus(assigned)),
  };
}

function withTotal<Name extends string>(parts: Record<Name, Decimal>): Record<Name | 'total', string> {
  const all = Object.entries<Decimal>({ ...parts, total: sum(Object.values<Decimal>(parts)) });
  return Object.fromEntries(all.map(([name, pesos]) => [name, pesosText(pesos)])) as Record<
    Name | 'total',
    string
  >;
}

function marginsBySocio(statement: Statement, terms: Terms): Record<string, SocioMargin> {
  const loads = terms.loads
    .filter(({ id }) => Object.hasOwn(statement.loads, id))
    .map((point, place) => {
      const figures = statement.loads[point.id]!;
      return { point, place, socio: figures.socio, transportedKwh: transportedKwhOf(figures) };
    });
  const wheelingOf = wheelingByLoad(statement, loads);
  const bySocio = groupBy(loads, ({ socio }) => socio);
  const entries = Object.entries(statement.socios ?? {}).map(([id, figures]): [string, SocioMargin] => {
    const own = bySocio.get(id) ?? [];
    const wheeling = sum(own.map(({ place }) => wheelingOf(place).value));
    return [
      id,
      {
        transportedKwh: kwhText(sum(own.map(({ transportedKwh }) => transportedKwh))),
        ...figures,
        wheeling: pesosText(wheeling),
        margin: pesosText(new Decimal(figures.charged).minus(wheeling)),
      },
    ];
  });
  return Object.fromEntries(entries);
}
