import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Deadline, DeadlinesAnswer, DisputesAnswer } from '../api/types';
import { useQuery } from '../api/use-query';
import { DocumentLink } from '../billing/links';
import { disputeName } from '../disputes/dispute-name';
import { pesos, sum } from '../language/figures';
import { clauseName, deadlineName, tabName } from '../language/names';
import { counted, say } from '../language/say';
import { dateText, shortMonth } from '../language/times';
import { Download } from '../parts/download';
import { Select } from '../parts/fields';
import { usePartyName } from '../parts/party-name';
import { Card, Title } from '../parts/sections';
import { Await, Badge, Empty } from '../parts/states';
import { Table, Two } from '../parts/table';
import { useWhose, WhoseSelect } from '../parts/whose';
import { hrefOf } from '../shell/route';
import type { Scope } from '../shell/scope';
import { Findings } from './findings';

const ABOUT_A_DOCUMENT: Deadline['kind'][] = ['invoice', 'payment'];
const ABOUT_A_DISPUTE: Deadline['kind'][] = ['reconciliation', 'corrected-invoice', 'dispute-escalation'];

export function DutiesPage(scope: Scope): VNode {
  return (
    <>
      <Title
        text={tabName('duties')}
        note={say(
          'Lo que el contrato pide a cada parte, y para cuándo',
          'What the contract asks of each party, and by when',
        )}
      />
      <Findings {...scope} />
      <Deadlines {...scope} />
    </>
  );
}

function Deadlines({ path, contract }: Scope): VNode {
  const query = useQuery<DeadlinesAnswer>(useWhose(`${path}/deadlines`));
  const disputes = useQuery<DisputesAnswer>(`${path}/disputes`).data?.disputes;
  const partyName = usePartyName();
  const subjectOf = ({ kind, subject }: Deadline): ComponentChildren => {
    if (!subject) return null;
    if (ABOUT_A_DOCUMENT.includes(kind)) return <DocumentLink number={subject} />;
    if (kind === 'payment-complement')
      return (
        <a href={hrefOf({ contract: contract.id, tab: 'cfdi', params: { search: subject } })}>{subject}</a>
      );
    if (!ABOUT_A_DISPUTE.includes(kind)) return subject;
    const dispute = disputes?.find(({ id }) => id === subject);
    return (
      dispute && (
        <a href={hrefOf({ contract: contract.id, tab: 'disputes' })}>
          {say('Inconformidad', 'Dispute')} {disputeName(dispute)}: {dispute.reason}
        </a>
      )
    );
  };
  const calendar = useWhose(`${path}/deadlines.ics`);
  const [kind, setKind] = useState('');
  const kinds = [...new Set(query.data?.deadlines.map((deadline) => deadline.kind))];
  const chosen = kinds.find((each) => each === kind);
  const title = say('Plazos', 'Deadlines');
  return (
    <Card
      title={title}
      controls={
        <>
          <WhoseSelect />
          <Select
            isBare
            label={say('Tipo', 'Kind')}
            value={chosen ?? ''}
            choices={[
              ['', say('Todos los plazos', 'All deadlines')],
              ...kinds.map((each) => [each, deadlineName(each)] as const),
            ]}
            onChange={setKind}
          />
          <Download path={calendar} text={say('Calendario', 'Calendar')} of={title} />
        </>
      }
    >
      <Await query={query}>
        {({ deadlines }) =>
          deadlines.length === 0 ? (
            <Empty title={say('No hay plazos pendientes', 'No deadline is pending')} />
          ) : (
            <Table
              label={title}
              rows={deadlines.filter((each) => each.kind === (chosen ?? each.kind))}
              pageSize={20}
              point={({ party }) => party ?? undefined}
              search={({ kind, subject }) => `${deadlineName(kind)} ${subject ?? ''}`}
              columns={[
                {
                  head: say('Qué', 'What'),
                  text: (each) => (
                    <Two
                      under={
                        <>
                          {each.month && shortMonth(each.month)}
                          {each.month && each.subject && ' · '}
                          {subjectOf(each)}
                        </>
                      }
                    >
                      {deadlineName(each.kind)}
                    </Two>
                  ),
                },
                {
                  head: say('Quién', 'Who'),
                  text: ({ party }) => (party ? partyName(party) : say('Ambas partes', 'Both parties')),
                },
                { head: say('Fecha límite', 'Due'), text: ({ dueDate }) => dateText(dueDate) },
                { head: say('Estado', 'Status'), text: timeLeft },
                {
                  head: say('Cláusula', 'Clause'),
                  text: ({ clause }) => <span class="muted">{clauseName(clause)}</span>,
                },
                {
                  head: say('Importe', 'Amount'),
                  figure: ({ amount }) => pesos(amount),
                  total: (rows) => pesos(sum(rows.map(({ amount }) => amount ?? '0'))),
                },
              ]}
            />
          )
        }
      </Await>
    </Card>
  );
}

function timeLeft({ daysLeft }: Deadline): VNode {
  const days = counted(Math.abs(daysLeft), say('día', 'day'));
  if (daysLeft < 0) return <Badge tone="bad">{say(`Venció hace ${days}`, `${days} overdue`)}</Badge>;
  if (daysLeft === 0) return <Badge tone="warn">{say('Vence hoy', 'Due today')}</Badge>;
  return <Badge tone="plain">{say(`En ${days}`, `In ${days}`)}</Badge>;
}
