import type { VNode } from 'preact';
import type { Cfdi } from '../api/types';
import { DocumentLink } from '../billing/links';
import { pesos } from '../language/figures';
import { say } from '../language/say';
import { dateText, shortMonth } from '../language/times';
import { Download } from '../parts/download';
import { usePartyName } from '../parts/party-name';
import { Badge, type Tone } from '../parts/states';
import { Table, Two } from '../parts/table';
import type { OpenDialog } from '../parts/use-dialog';
import type { Scope } from '../shell/scope';
import { CfdiActions } from './actions';
import { cfdiPath, kindName, motiveName, statusName } from './names';

const TONES: Record<Cfdi['status'], Tone> = {
  'to-stamp': 'plain',
  stamped: 'good',
  'to-cancel': 'warn',
  cancelled: 'info',
};

interface CfdiTableProps {
  path: string;
  cfdis: readonly Cfdi[];
  /** They are of many payers and documents, which it then names. */
  ofMany?: boolean;
  /** Without it, as in the portal, they can only be downloaded. */
  acting?: { scope: Scope; open: OpenDialog };
}

export function CfdiTable({ path, cfdis, ofMany, acting }: CfdiTableProps): VNode {
  const partyName = usePartyName();
  const titleOf = ({ kind, date, month }: Cfdi): string =>
    `${kindName(kind)} · ${kind === 'complement' ? dateText(date) : shortMonth(month)}`;
  return (
    <Table
      label="CFDI"
      rows={cfdis}
      columns={[
        {
          head: 'CFDI',
          text: (each) => {
            const number = each.kind === 'complement' ? each.documents[0]?.number : each.number;
            return (
              <Two under={<span class="identifier">{each.uuid ?? each.number}</span>}>
                {ofMany && number ? (
                  <DocumentLink number={number}>{titleOf(each)}</DocumentLink>
                ) : (
                  titleOf(each)
                )}
              </Two>
            );
          },
        },
        !!ofMany && { head: say('Receptor', 'Receiver'), text: ({ payer }) => partyName(payer) },
        {
          head: say('Estado', 'Status'),
          text: (each) => (
            <Two under={noteOf(each, acting?.scope.contract.today)}>
              <Badge tone={TONES[each.status]}>{statusName(each.status)}</Badge>
            </Two>
          ),
        },
        { head: say('Importe', 'Amount'), figure: ({ amount }) => pesos(amount) },
        {
          head: say('Acciones', 'Actions'),
          figure: (each) => (
            <span class="row-actions">
              {acting?.scope.me.may.includes('settle') && <CfdiActions {...acting} cfdi={each} />}
              <Download isQuiet path={cfdiPath(path, each, 'cfdi')} text="XML" of={each.number} />
            </span>
          ),
        },
      ]}
    />
  );
}

function noteOf({ status, dueDate, cancellation }: Cfdi, today = ''): string | undefined {
  if (cancellation) return motiveName(cancellation.motive);
  if (status !== 'to-stamp' || !dueDate) return undefined;
  return `${dueDate < today ? say('El plazo venció el', 'It was due by') : say('A más tardar el', 'Due by')} ${dateText(dueDate)}`;
}
