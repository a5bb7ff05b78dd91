import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { get } from '../api/client';
import type { FindingsAnswer, ListedFinding, PricedFinding } from '../api/types';
import { useQuery } from '../api/use-query';
import { write } from '../api/write';
import { clauseName, findingName, naming } from '../language/names';
import { say } from '../language/say';
import { monthText, shortMonth } from '../language/times';
import { Confirm } from '../parts/confirm';
import { Card } from '../parts/sections';
import { Await, Badge, Empty, type Tone } from '../parts/states';
import { Table, Two } from '../parts/table';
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
  const [reviewed, setReviewed] = useState<ListedFinding>();
  const title = say('Hallazgos', 'Findings');
  const [showsRepeats, setShowsRepeats] = useState(false);
  const all = query.data?.findings ?? [];
  const latest = [...new Map(all.map((each) => [kindOf(each), each])).values()];
  const rows = (showsRepeats ? all : latest).toSorted(
    (a, b) => Number(b.status === 'open') - Number(a.status === 'open') || b.month.localeCompare(a.month),
  );
  const monthsOf = (finding: ListedFinding): VNode => {
    const earlier = showsRepeats ? 0 : all.filter((each) => kindOf(each) === kindOf(finding)).length - 1;
    return (
      <Two
        under={
          earlier > 0 && <span class="unbroken">{say(`y ${earlier} antes`, `and ${earlier} before`)}</span>
        }
      >
        {shortMonth(finding.month)}
      </Two>
    );
  };
  const repeats = latest.length < all.length && (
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
                      <button onClick={() => setReviewed(finding)}>{say('Revisar…', 'Review…')}</button>
                    ),
                },
              ]}
            />
          )
        }
      </Await>
      {reviewed && <Review scope={scope} finding={reviewed} onClose={() => setReviewed(undefined)} />}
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
  finding,
  onClose,
}: {
  scope: Scope;
  finding: ListedFinding;
  onClose: () => void;
}): VNode {
  const address = `${scope.path}/findings/${encodeURIComponent(finding.id)}`;
  const mayAccept = scope.me.may.includes('admin');
  return (
    <Confirm<PricedFinding>
      title={headingOf(finding, scope)}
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
              <PartyOutcomes outcome={effect} pointName={scope.pointName} />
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
              <PartyOutcomes outcome={monthlyEffect} pointName={scope.pointName} />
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
              <PartyOutcomes outcome={historyEffect} pointName={scope.pointName} />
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
