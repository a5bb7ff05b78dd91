import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { get } from '../api/client';
import type { FindingsAnswer, ListedFinding, PricedFinding } from '../api/types';
import { useQuery } from '../api/use-query';
import { write } from '../api/write';
import { clauseName, findingName, naming } from '../language/names';
import { say } from '../language/say';
import { monthText, monthTitle, shortMonth } from '../language/times';
import { Confirm } from '../parts/confirm';
import { ChoiceField } from '../parts/fields';
import { grouped } from '../parts/grouped';
import { Card } from '../parts/sections';
import { Await, Badge, Empty, type Tone } from '../parts/states';
import { Table, Two } from '../parts/table';
import { useDialog } from '../parts/use-dialog';
import type { Scope } from '../shell/scope';
import { describeAmendment } from '../terms/describe-amendment';
import { PartyOutcomes } from '../what-if/outcome';
import { findingText } from './finding-text';

const TONES: Record<ListedFinding['status'], Tone> = {
  open: 'warn',
  accepted: 'good',
  superseded: 'good',
  informative: 'info',
};
const statusName = naming<ListedFinding['status']>({
  open: ['Abierto', 'Open'],
  accepted: ['Aceptado', 'Accepted'],
  superseded: ['Atendido', 'Dealt with'],
  informative: ['Informativo', 'For information'],
});

export function Findings(scope: Scope): VNode {
  const query = useQuery<FindingsAnswer>(`${scope.path}/findings`);
  const [dialog, open] = useDialog();
  const title = say('Hallazgos', 'Findings');
  const [showsRepeats, setShowsRepeats] = useState(false);
  const all = query.data?.findings ?? [];
  const byKind = grouped(all, kindOf);
  const repeatsOf = (finding: ListedFinding): ListedFinding[] => byKind.get(kindOf(finding))!;
  // Accepting the first of an open finding changes the most months.
  const once = [...byKind.values()].map((same) => (same[0]!.status === 'open' ? same[0]! : same.at(-1)!));
  const rows = (showsRepeats ? all : once).toSorted(
    (a, b) => Number(b.status === 'open') - Number(a.status === 'open') || b.month.localeCompare(a.month),
  );
  const monthsOf = (finding: ListedFinding): VNode => {
    const others = showsRepeats ? 0 : repeatsOf(finding).length - 1;
    const more =
      finding.status === 'open'
        ? say(`y ${others} después`, `and ${others} after`)
        : say(`y ${others} antes`, `and ${others} before`);
    return <Two under={others > 0 && <span class="unbroken">{more}</span>}>{shortMonth(finding.month)}</Two>;
  };
  const repeats = once.length < all.length && (
    <label class="row">
      <input type="checkbox" checked={showsRepeats} onChange={() => setShowsRepeats(!showsRepeats)} />
      {say('Ver cada mes en que se repite', 'Show each month in which it recurs')}
    </label>
  );
  return (
    <Card title={title} controls={repeats}>
      <Await query={query}>
        {({ findings }) =>
          findings.length === 0 ? (
            <Empty title={say('No hay hallazgos', 'There are no findings')} />
          ) : (
            <Table
              label={title}
              rows={rows}
              pageSize={12}
              point={({ point }) => point ?? undefined}
              search={({ code }) => findingName(code)}
              columns={[
                {
                  head: say('Hallazgo', 'Finding'),
                  text: (finding) => <Two under={findingText(finding)}>{headingOf(finding, scope)}</Two>,
                },
                { head: say('Mes', 'Month'), text: monthsOf },
                {
                  head: say('Cláusula', 'Clause'),
                  text: ({ clause }) => <span class="muted unbroken">{clauseName(clause)}</span>,
                },
                {
                  head: say('Estado', 'Status'),
                  text: ({ status }) => <Badge tone={TONES[status]}>{statusName(status)}</Badge>,
                },
                {
                  head: say('Propuesta', 'Proposal'),
                  figure: (finding) =>
                    finding.status === 'open' && (
                      <button
                        onClick={() =>
                          open((close) => (
                            <Review
                              scope={scope}
                              asked={finding}
                              repeats={repeatsOf(finding)}
                              onClose={close}
                            />
                          ))
                        }
                      >
                        {say('Revisar…', 'Review…')}
                      </button>
                    ),
                },
              ]}
            />
          )
        }
      </Await>
      {dialog}
    </Card>
  );
}

/** A finding recurs every month until it is dealt with. */
function kindOf({ code, point, status }: ListedFinding): string {
  return `${code} ${point} ${status}`;
}

function headingOf({ code, point }: ListedFinding, { pointName }: Scope): string {
  return findingName(code) + (point ? `: ${pointName(point)}` : '');
}

function Review({
  scope,
  asked,
  repeats,
  onClose,
}: {
  scope: Scope;
  asked: ListedFinding;
  /** The same finding in each month in which it is open, oldest first. */
  repeats: ListedFinding[];
  onClose: () => void;
}): VNode {
  const [finding, setFinding] = useState(asked);
  const first = repeats[0]!;
  const address = `${scope.path}/findings/${encodeURIComponent(finding.id)}`;
  const mayAccept = scope.me.may.includes('admin');
  return (
    <Confirm<PricedFinding>
      title={headingOf(finding, scope)}
      options={
        repeats.length > 1 && (
          <ChoiceField
            isRequired
            label={say('Hallazgo de', 'Finding of')}
            hint={
              finding === first
                ? undefined
                : say(
                    `El de ${monthText(first.month)} es anterior, y puede valer más.`,
                    `That of ${monthText(first.month)} is earlier, and may be worth more.`,
                  )
            }
            choices={repeats.map(({ id, month }) => [id, monthTitle(month)])}
            value={finding.id}
            onChange={(id) => setFinding(repeats.find((each) => each.id === id)!)}
          />
        )
      }
      optionsKey={finding.id}
      preview={() => get(address)}
      commit={(shown) => write('POST', `${address}/accept`).then(() => shown)}
      verb={({ status }) =>
        mayAccept && status === 'open'
          ? say('Aceptar y modificar el contrato', 'Accept and amend the contract')
          : undefined
      }
      doneText={say(
        'La modificación quedó registrada. Sus ajustes se emiten al reliquidar o en el próximo cierre.',
        'The amendment is filed. Its adjustments come with the next resettlement or close.',
      )}
      onClose={onClose}
    >
      {({ amendments, effect, monthlyEffect, historyEffect, month }) => (
        <>
          <p>{findingText(finding)}</p>
          <h3>{say('Modificación propuesta', 'Proposed amendment')}</h3>
          <ul>
            {amendments
              .flatMap((amendment) => describeAmendment(amendment, scope.pointName))
              .map((text) => (
                <li key={text}>{text}</li>
              ))}
          </ul>
          {effect && effect.months.length > 0 && (
            <>
              <h3>
                {say(
                  'Efecto en los meses transcurridos, antes de IVA',
                  'Effect on the months so far, before IVA',
                )}
              </h3>
              <PartyOutcomes outcome={effect} />
            </>
          )}
          {monthlyEffect && (
            <>
              <h3>
                {say(
                  `Efecto en un mes como ${monthText(month)}, antes de IVA`,
                  `Effect on a month like ${monthText(month)}, before IVA`,
                )}
              </h3>
              <PartyOutcomes outcome={monthlyEffect} />
            </>
          )}
          {historyEffect && historyEffect.months.length > 0 && (
            <>
              <h3>
                {say(
                  'Efecto si hubiera regido desde el primer mes, antes de IVA',
                  'Effect had it held from the first month, before IVA',
                )}
              </h3>
              <PartyOutcomes outcome={historyEffect} />
            </>
          )}
          {!mayAccept && (
            <p class="muted">
              {say('Aceptarla requiere una llave de administración.', 'Accepting it takes an admin key.')}
            </p>
          )}
        </>
      )}
    </Confirm>
  );
}
