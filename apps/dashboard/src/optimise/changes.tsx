import type { VNode } from 'preact';
import { withQuery } from '../api/client';
import type { ContractView, Proposal } from '../api/types';
import { useQuery } from '../api/use-query';
import { Bar } from '../charts/bars';
import { rangeOf } from '../charts/scale';
import { Decimal, figure, NONE } from '../language/figures';
import { naming, periodName } from '../language/names';
import { say } from '../language/say';
import { monthText, shortMonth } from '../language/times';
import { Card } from '../parts/sections';
import { type Column, Table } from '../parts/table';
import type { Scope } from '../shell/scope';

const TERMS = ['selfSupplyShare', 'priority', 'firstLimitKw', 'capacityKw'] as const;
type Term = (typeof TERMS)[number];
type Amendment = Proposal['patch']['amendments'][number];
type LoadTerms = Record<string, Partial<Record<Term, string | number>> | undefined>;

const MAX_ORDER_SHOWN = 12;

const termName = naming<Term>({
  selfSupplyShare: ['Reparto de la potencia autoabastecida', 'Shares of potencia autoabastecida'],
  priority: ['Prioridades', 'Priorities'],
  firstLimitKw: ['Primeros límites, kW', 'First limits, kW'],
  capacityKw: ['Potencias convenidas, kW', 'Agreed capacities, kW'],
});

/** What a proposal changes: a card for each term, with a column for each month in which it changes. */
export function Changes({ scope, proposal }: { scope: Scope; proposal: Proposal }): VNode {
  const { amendments, notices } = proposal.patch;
  const onFile = useQuery<ContractView>(withQuery(scope.path, { month: proposal.from }), {
    live: false,
  }).data;
  const others = [
    ...amendments.flatMap(({ from, terms: { bank } }) => {
      if (!bank) return [];
      const names = bank.order.slice(0, MAX_ORDER_SHOWN).map(scope.pointName).join(' → ');
      const rest = bank.order.length > MAX_ORDER_SHOWN ? ' → …' : '';
      return `${say(`Desde ${monthText(from)}, compensar en este orden`, `From ${monthText(from)}, compensate in this order`)}: ${names}${rest}`;
    }),
    ...notices.map(({ month, periods, kwh }) => {
      const of = periods.map((period) => periodName(period).toLowerCase()).join(', ');
      return kwh === undefined
        ? say(
            `En ${monthText(month)}, vender toda la energía de ${of}.`,
            `In ${monthText(month)}, sell all the energy of ${of}.`,
          )
        : say(
            `En ${monthText(month)}, vender ${figure(kwh)} kWh de ${of}.`,
            `In ${monthText(month)}, sell ${figure(kwh)} kWh of ${of}.`,
          );
    }),
  ];
  return (
    <>
      {TERMS.map((term) => (
        <TermChanges
          key={term}
          {...{ scope, term, amendments }}
          now={onFile?.terms.loads as LoadTerms | undefined}
        />
      ))}
      {others.length > 0 && (
        <Card title={say('Banco de energía', 'Energy bank')}>
          <div class="padded">
            <ul>
              {others.map((text) => (
                <li key={text}>{text}</li>
              ))}
            </ul>
          </div>
        </Card>
      )}
    </>
  );
}

interface TermProps {
  scope: Scope;
  term: Term;
  amendments: Amendment[];
  now: LoadTerms | undefined;
}

function TermChanges({ scope, term, amendments, now }: TermProps): VNode | null {
  const changedIn = ({ terms }: Amendment): string[] =>
    Object.keys(terms.loads ?? {}).filter((load) => terms.loads![load]![term] !== undefined);
  const steps = amendments.filter((each) => changedIn(each).length > 0);
  if (steps.length === 0) return null;
  const loads = [...new Set(steps.flatMap(changedIn))];
  const columns: [string, LoadTerms | undefined][] = [
    [say('Hoy', 'Now'), now],
    ...steps.map(({ from, terms }): [string, LoadTerms | undefined] => [
      `${say('Desde', 'From')} ${shortMonth(from)}`,
      terms.loads,
    ]),
  ];
  const range = rangeOf(columns.flatMap(([, values]) => loads.map((load) => values?.[load]?.[term] ?? 0)));
  const textOf = (value: string | number): string =>
    term === 'selfSupplyShare'
      ? `${figure(new Decimal(value).times(100).toFixed(), 2)}\u00a0%`
      : figure(value);
  return (
    <Card title={termName(term)}>
      <Table
        label={termName(term)}
        rows={loads}
        pageSize={10}
        point={(load) => load}
        columns={[
          { head: say('Carga', 'Load'), text: scope.pointName },
          ...columns.map(([head, values], place): Column<string> => ({
            head,
            text: (load) => {
              const value = values?.[load]?.[term];
              if (value === undefined) return NONE;
              return (
                <span class="gauge">
                  {textOf(value)}
                  {term !== 'priority' && (
                    <Bar range={range} to={value} colour={place === 0 ? 'edge' : 'wheeled'} />
                  )}
                </span>
              );
            },
          })),
        ]}
      />
    </Card>
  );
}
