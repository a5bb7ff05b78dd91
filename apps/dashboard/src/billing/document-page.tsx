import type { VNode } from 'preact';
import { type ComponentChildren } from 'preact';
import { useEffect } from 'preact/hooks';
import { RecordReceipt, WithdrawEntry } from '../accounts/entries';
import { Offset, SettleDocument, sidesOf } from '../accounts/transfers';
import { withQuery } from '../api/client';
import type { DisputesAnswer, DocumentHistory, DocumentsAnswer, ListedDocument } from '../api/types';
import { useQuery } from '../api/use-query';
import { DocumentCfdis } from '../cfdi/document-cfdis';
import { withDisputeNames } from '../disputes/dispute-name';
import { DisputeTable } from '../disputes/dispute-table';
import { DisputeActions, RaiseDispute } from '../disputes/dialogs';
import { isZero, NONE, pesos, sum } from '../language/figures';
import { lineName } from '../language/names';
import { say } from '../language/say';
import { dateText, monthText, monthTitle } from '../language/times';
import { usePartyName } from '../parts/party-name';
import { Card, Figures, Title } from '../parts/sections';
import { Await, Notice, ServiceWords } from '../parts/states';
import { Table } from '../parts/table';
import { type OpenDialog, useDialog } from '../parts/use-dialog';
import { hrefOf } from '../shell/route';
import type { Scope } from '../shell/scope';
import { DocumentBalances, DocumentStatus } from './document-balances';
import { DocumentMovements } from './document-movements';
import { documentName } from './documents';
import { AccountLink, DocumentLink } from './links';
import { CannotVoid, VoidDocument } from './undo';

export interface DocumentProps {
  scope: Scope;
  history: DocumentHistory;
  open: OpenDialog;
}

export function DocumentPage(scope: Scope): VNode {
  const number = scope.route.params?.number ?? '';
  const query = useQuery<DocumentHistory>(`${scope.path}/documents/${encodeURIComponent(number || '-')}`);
  const [dialog, open] = useDialog();
  useEffect(() => scrollTo(0, 0), [number]);
  return (
    <>
      <Await query={query}>{(history) => <Document {...{ scope, history, open }} />}</Await>
      {dialog}
    </>
  );
}

function Document(props: DocumentProps): VNode {
  const { scope, history, open } = props;
  const { document, balance, related, disputes, reversal, replacedBy } = history;
  const allDisputes = useQuery<DisputesAnswer>(
    balance.cause === 'upheld-dispute' ? `${scope.path}/disputes` : null,
  ).data?.disputes;
  const isCredit = balance.outstanding.startsWith('-');
  return (
    <>
      <Title
        text={`${documentName(balance)} · ${usePartyName()(balance.payer)}`}
        note={
          <>
            {balance.number} <DocumentStatus status={balance.status} />
          </>
        }
      >
        {scope.me.may.includes('settle') && !reversal && <Actions {...props} />}
      </Title>
      {reversal && (
        <Notice tone="info">
          <strong>
            {say(
              `Se anuló el ${dateText(reversal.issueDate)}, con ${reversal.number}.`,
              `It was voided on ${dateText(reversal.issueDate)}, by ${reversal.number}.`,
            )}
          </strong>{' '}
          {replacedBy && (
            <>
              {say('Lo sustituye', 'It is replaced by')} <DocumentLink number={replacedBy} />.
            </>
          )}
          <ServiceWords lines={reversal.reasons} />
        </Notice>
      )}
      {!reversal && (
        <Figures
          of={[
            { label: say('Total con IVA', 'Total with IVA'), value: pesos(balance.total) },
            {
              label: isCredit ? say('Por reembolsar', 'To refund') : say('Por pagar', 'Outstanding'),
              value: pesos(balance.outstanding.replace('-', '')),
            },
            {
              label: say('Vence', 'Due'),
              value: dateText(balance.payBy),
              note:
                balance.payBy === balance.dueDate
                  ? undefined
                  : say('Contado desde su recepción', 'Counted from its receipt'),
            },
          ]}
        />
      )}
      <div class="halves">
        {!reversal && <DocumentMovements {...props} />}
        <Facts {...props} />
      </div>
      <DocumentCfdis scope={scope} open={open} of={balance} />
      {disputes.length > 0 && (
        <Card
          title={say('Inconformidades', 'Disputes')}
          note={say('Importes antes de IVA.', 'Amounts before IVA.')}
        >
          <DisputeTable
            disputes={disputes}
            actions={
              scope.me.may.includes('settle') &&
              ((dispute) => <DisputeActions {...{ scope, open, dispute }} />)
            }
          />
        </Card>
      )}
      <Card
        title={say('Conceptos', 'Lines')}
        note={'reasons' in document && withDisputeNames(document.reasons.join('. '), allDisputes ?? [])}
      >
        <Table
          label={say('Conceptos', 'Lines')}
          rows={document.lines}
          pageSize={15}
          point={({ point }) => point ?? undefined}
          search={({ code }) => lineName(code)}
          columns={[
            { head: say('Concepto', 'Line'), text: ({ code }) => lineName(code) },
            document.lines.some(({ point }) => point) && {
              head: say('Punto', 'Point'),
              text: ({ point }) => (point ? scope.pointName(point) : NONE),
            },
            {
              head: say('Importe', 'Amount'),
              figure: ({ amount }) => pesos(amount),
              total: (rows) => pesos(sum(rows.map(({ amount }) => amount))),
            },
          ]}
        />
        <dl class="pairs sums">
          {[
            ['Subtotal', document.subtotal],
            ['IVA', document.vat],
            ['Total', document.total],
          ].map(([name, amount]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{pesos(amount)}</dd>
            </div>
          ))}
        </dl>
      </Card>
      {related.length > 0 && (
        <Card
          title={say(
            `Sus otros documentos de ${monthText(balance.month)}`,
            `Its other documents of ${monthText(balance.month)}`,
          )}
        >
          <DocumentBalances path={scope.path} documents={related} hidesPayer />
        </Card>
      )}
    </>
  );
}

function Actions({ scope, history, open }: DocumentProps): VNode {
  const { balance: of, payments, disputes } = history;
  const against = useOppositeDebts(scope.path, of);
  // A credit balance that it used is given back by its void. Any other money, and a dispute, rest on its number.
  const mayBeVoided =
    disputes.length === 0 &&
    payments.every(({ applied }) =>
      applied.every(({ number, fromCredit }) => fromCredit || number !== of.number),
    );
  return (
    <>
      <button
        onClick={() =>
          open((close) =>
            mayBeVoided ? (
              <VoidDocument scope={scope} number={of.number} onClose={close} />
            ) : (
              <CannotVoid onClose={close} />
            ),
          )
        }
      >
        {say('Anular…', 'Void…')}
      </button>
      <button
        onClick={() => open((close) => <RaiseDispute scope={scope} history={history} onClose={close} />)}
      >
        {say('Registrar una inconformidad…', 'Record a dispute…')}
      </button>
      {against.length > 0 && (
        <button onClick={() => open((close) => <Offset {...{ scope, of, against }} onClose={close} />)}>
          {say('Compensar…', 'Offset…')}
        </button>
      )}
      {!isZero(of.outstanding) && (
        <button
          class="primary"
          onClick={() => open((close) => <SettleDocument scope={scope} of={of} onClose={close} />)}
        >
          {of.outstanding.startsWith('-')
            ? say('Registrar un reembolso…', 'Record a refund…')
            : say('Registrar un pago…', 'Record a payment…')}
        </button>
      )}
    </>
  );
}

function useOppositeDebts(path: string, of: ListedDocument): ListedDocument[] {
  const isWithCfe = of.payer === 'permisionario' || of.payer === 'suministrador';
  const parameters = {
    status: 'unsettled',
    party: isWithCfe ? 'suministrador' : of.payer,
    own: isWithCfe || undefined,
  };
  const { data } = useQuery<DocumentsAnswer>(
    isZero(of.outstanding) ? null : withQuery(`${path}/documents`, parameters),
  );
  const [debtor, creditor] = sidesOf(of);
  return (data?.documents ?? []).filter(
    (other) => sidesOf(other)[0] === creditor && sidesOf(other)[1] === debtor,
  );
}

function Facts({ scope, history: { document, balance, entries }, open }: DocumentProps): VNode {
  const { number, month, payer, payee, issueDate, receivedOn, status } = balance;
  const mayRecord = scope.me.may.includes('settle') && status !== 'voided';
  const receipt = entries.find(({ kind }) => kind === 'invoice-received');
  const what = say(`la recepción de ${number}`, `the receipt of ${number}`);
  const corrects = 'corrects' in document && document.corrects;
  const pair = (name: string, value: ComponentChildren): VNode => (
    <div>
      <dt>{name}</dt>
      <dd>{value}</dd>
    </div>
  );
  return (
    <Card title={say('Datos', 'Details')}>
      <dl class="pairs wraps">
        {pair(say('Paga', 'Payer'), <AccountLink party={payer} />)}
        {pair(say('Cobra', 'Payee'), <AccountLink party={payee} />)}
        {pair(
          say('Mes facturado', 'Month billed'),
          <a href={hrefOf({ contract: scope.contract.id, tab: 'statement', month })}>{monthTitle(month)}</a>,
        )}
        {pair(say('Emisión', 'Issued'), dateText(issueDate))}
        {pair(
          say('Recepción', 'Received'),
          <>
            {receivedOn ? dateText(receivedOn) : !mayRecord && NONE}{' '}
            {mayRecord && (
              <button
                class="quiet"
                onClick={() =>
                  open((close) =>
                    receipt ? (
                      <WithdrawEntry path={scope.path} id={receipt.id} what={what} onClose={close} />
                    ) : (
                      <RecordReceipt
                        scope={scope}
                        of={{ kind: 'invoice-received', invoice: number }}
                        onClose={close}
                      />
                    ),
                  )
                }
              >
                {receipt
                  ? say('Retirar la recepción…', 'Withdraw the receipt…')
                  : say('Registrar la recepción…', 'Record the receipt…')}
              </button>
            )}
          </>,
        )}
        {corrects && pair(say('Corrige a', 'Corrects'), <DocumentLink number={corrects} />)}
        {document.replaces &&
          pair(say('Sustituye a', 'Replaces'), <DocumentLink number={document.replaces} />)}
        {document.assignees?.map(({ name, percent }) =>
          pair(say(`Cobro cedido, ${percent} %`, `Collection assigned, ${percent} %`), name),
        )}
      </dl>
    </Card>
  );
}
