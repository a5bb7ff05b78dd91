import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { WhatIf } from '../api/types';
import type { Query } from '../api/use-query';
import { Bar, colourOfChange } from '../charts/bars';
import { rangeOf } from '../charts/scale';
import { figure, isZero, NONE, signedPesos, sum } from '../language/figures';
import { say } from '../language/say';
import { usePartyName } from '../parts/party-name';
import { Await, Empty, Loading, Notice, ServiceWords } from '../parts/states';
import { Table, Two } from '../parts/table';
import type { Scope } from '../shell/scope';

/** Above this, an analysis takes long enough that opening its page must not start it. */
const MAX_LOADS_UNASKED = 100;

/** The months that have all their readings. */
export function wholeMonths({ months }: Pick<Scope, 'months'>): { month: string }[] {
  return months.filter(({ status }) => status === 'closed' || status === 'complete');
}

export function NoWholeMonth(): VNode {
  return (
    <Empty title={say('Aún no hay ningún mes completo', 'No month is complete yet')}>
      {say(
        'Hace falta al menos un mes con todas sus lecturas.',
        'It needs a month that has all its readings.',
      )}
    </Empty>
  );
}

/** Its children, at once for a small contract, and when asked for a large one. */
export function WhenAsked({ scope, children }: { scope: Scope; children: ComponentChildren }): VNode {
  const loads = scope.directory.loads.size;
  const [isAsked, setAsked] = useState(loads <= MAX_LOADS_UNASKED);
  if (isAsked) return <>{children}</>;
  return (
    <div class="empty">
      <p class="padded">
        {say(
          `Este análisis liquida muchas veces las ${figure(loads)} cargas, y puede tardar varios minutos.`,
          `This analysis settles the ${figure(loads)} loads many times over, and may take several minutes.`,
        )}
      </p>
      <button class="primary" onClick={() => setAsked(true)}>
        {say('Calcular', 'Compute')}
      </button>
    </div>
  );
}

/** `Await`, for an answer that takes a while. */
export function Computed<T>({
  query,
  children,
}: {
  query: Query<T>;
  children: (data: T) => ComponentChildren;
}): VNode {
  if (query.data === undefined && !query.error) return <Loading text={say('Calculando…', 'Computing…')} />;
  return <Await query={query}>{children}</Await>;
}

export function Warnings({ lines }: { lines: readonly string[] }): VNode | null {
  return lines.length === 0 ? null : (
    <Notice tone="warn">
      {lines.map((line) => (
        <p key={line}>{line}</p>
      ))}
    </Notice>
  );
}

/** The small print, folded. */
export function Method({
  title,
  lines,
  isOpen,
}: {
  title: string;
  lines: readonly string[];
  isOpen?: boolean;
}): VNode | null {
  return lines.length === 0 ? null : (
    <details open={isOpen}>
      <summary>{title}</summary>
      <ServiceWords lines={lines} />
    </details>
  );
}

/** The change in what each party pays, with the bank's value, the greatest first. */
export function PartyChanges({ parties, scope }: { parties: WhatIf['parties']; scope: Scope }): VNode {
  const partyName = usePartyName();
  const rows = parties
    .map(({ party, difference, differenceWithBank }) => ({ party, net: differenceWithBank ?? difference }))
    .filter(({ net }) => !isZero(net))
    .sort((a, b) => Math.abs(Number(b.net)) - Math.abs(Number(a.net)));
  if (rows.length === 0)
    return <Empty title={say('Nadie pagaría más ni menos', 'Nobody would pay more or less')} />;
  const range = rangeOf(rows.map(({ net }) => net));
  return (
    <Table
      label={say('Por parte', 'By party')}
      rows={rows}
      pageSize={12}
      point={({ party }) => party}
      columns={[
        {
          head: say('Parte', 'Party'),
          text: ({ party }) => <Two under={roleOf(scope, party)}>{partyName(party)}</Two>,
        },
        { head: '', text: ({ net }) => <Bar range={range} to={net} colour={colourOfChange(net, 'cost')} /> },
        {
          head: say('Cambio en su costo neto', 'Change in its net cost'),
          figure: ({ net }) => (
            <Two
              under={net.startsWith('-') ? say('a su favor', 'better off') : say('en su contra', 'worse off')}
            >
              <strong>{signedPesos(net)}</strong>
            </Two>
          ),
          total: (own) => signedPesos(sum(own.map(({ net }) => net))),
        },
      ]}
    />
  );
}

/** A socio and its only load often have nearly the same name. */
export function roleOf({ directory }: Scope, party: string): string {
  if (directory.socios.has(party))
    return say('Socio: paga al permisionario', 'Socio: pays the permisionario');
  if (directory.loads.has(party)) return say('Carga: paga a CFE', 'Load: pays CFE');
  return party === directory.source ? say('Carga local: paga a CFE', 'Local load: pays CFE') : '';
}

export function signedOrNone(amount: string | null | undefined): string {
  return !amount || isZero(amount) ? NONE : signedPesos(amount);
}
