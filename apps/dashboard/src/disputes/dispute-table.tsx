import type { ComponentChildren, VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { Dispute } from '../api/types';
import { AccountLink, DocumentLink } from '../billing/links';
import { pesos } from '../language/figures';
import { lineName, naming } from '../language/names';
import { capitalized, say } from '../language/say';
import { dateText, shortMonth } from '../language/times';
import { Badge, type Tone } from '../parts/states';
import { Table, Two } from '../parts/table';
import { CurrentDirectory } from '../shell/directory';
import type { Scope } from '../shell/scope';
import { disputeName } from './dispute-name';

const TONES: Record<Dispute['status'], Tone> = { open: 'warn', upheld: 'good', rejected: 'info' };
const statusName = naming<Dispute['status']>({
  open: ['Abierta', 'Open'],
  upheld: ['Procedente', 'Upheld'],
  rejected: ['Improcedente', 'Rejected'],
});

interface DisputeTableProps {
  disputes: readonly Dispute[];
  /** It names each one's payer, and links to its document. */
  ofMany?: boolean;
  actions?: false | ((dispute: Dispute) => ComponentChildren);
}

/** Open ones first, and then the latest. */
export function DisputeTable({ disputes, ofMany, actions }: DisputeTableProps): VNode {
  const { nameOf } = useContext(CurrentDirectory);
  return (
    <Table
      label={say('Inconformidades', 'Disputes')}
      rows={disputes
        .toReversed()
        .toSorted((a, b) => Number(b.status === 'open') - Number(a.status === 'open'))}
      pageSize={10}
      point={({ payer }) => payer}
      search={({ id, number, reason }) => `${id} ${number} ${reason}`}
      columns={[
        {
          head: say('Motivo', 'Reason'),
          text: (each) => (
            <Two under={`${say('Inconformidad', 'Dispute')} ${disputeName(each)}`}>{each.reason}</Two>
          ),
        },
        {
          head: say('Documento', 'Document'),
          text: ({ payer, month, number }) =>
            ofMany ? (
              <Two
                under={
                  <DocumentLink number={number}>
                    {say('Documento de', 'Document of')} {shortMonth(month)}
                  </DocumentLink>
                }
              >
                <AccountLink party={payer} />
              </Two>
            ) : (
              <Two under={number}>{shortMonth(month)}</Two>
            ),
        },
        { head: say('Conceptos', 'Lines'), text: (each) => <Lines of={each} pointName={nameOf} /> },
        {
          head: say('Presentada', 'Raised'),
          text: ({ raisedOn, late }) => (
            <Two under={late && say('Fuera de plazo', 'Late')}>{dateText(raisedOn)}</Two>
          ),
        },
        {
          head: say('Estado', 'Status'),
          text: ({ status, resolvedOn }) => (
            <Two under={resolvedOn && dateText(resolvedOn)}>
              <Badge tone={TONES[status]}>{statusName(status)}</Badge>
            </Two>
          ),
        },
        !!actions && { head: say('Acciones', 'Actions'), figure: actions },
      ]}
    />
  );
}

/** A dispute that names no line is about the whole document, and may still end in amounts for some. */
function Lines({
  of: { lines, agreed, payer },
  pointName,
}: { of: Dispute } & Pick<Scope, 'pointName'>): VNode {
  const named: (Partial<Dispute['lines'][number]> & Pick<Dispute['lines'][number], 'code' | 'point'>)[] =
    lines.length > 0 ? lines : agreed;
  return (
    <ul>
      {lines.length === 0 && <li>{say('Todo el documento', 'The whole document')}</li>}
      {named.map(({ code, point, billed, claimed }) => {
        const settled = agreed.find((line) => line.code === code && line.point === point)?.amount;
        const amounts = [
          billed && `${say('facturado', 'billed')} ${pesos(billed)}`,
          claimed && `${say('reclamado', 'claimed')} ${pesos(claimed)}`,
          settled && `${say('acordado', 'agreed')} ${pesos(settled)}`,
        ];
        return (
          <li key={`${code} ${point}`}>
            <Two under={capitalized(amounts.filter(Boolean).join(' · '))}>
              {lineName(code)}
              {point && point !== payer && ` · ${pointName(point)}`}
            </Two>
          </li>
        );
      })}
    </ul>
  );
}
