import type { VNode } from 'preact';
import { RecordReceipt, WithdrawEntry } from '../accounts/entries';
import { withQuery } from '../api/client';
import type { EntriesAnswer, MonthSummary, StatementVersions } from '../api/types';
import { useQuery } from '../api/use-query';
import { figure, NONE } from '../language/figures';
import { say } from '../language/say';
import { dateText, monthText, monthTitle, timeText } from '../language/times';
import { MonthStatus } from '../parts/month-picker';
import { Card, Dialog, Title } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { Table, Two } from '../parts/table';
import { useDialog } from '../parts/use-dialog';
import { tabName } from '../shell/pages';
import { hrefOf } from '../shell/route';
import type { Scope } from '../shell/scope';
import { Holds } from './holds';
import { SettleButtons } from './settle';
import { ReopenMonth } from './undo';

export function ClosesPage(scope: Scope): VNode {
  const { me, path, contract, months } = scope;
  const [dialog, open] = useDialog();
  const receipts = useQuery<EntriesAnswer>(withQuery(`${path}/entries`, { search: 'statement-received' }));
  const maySettle = me.may.includes('settle');
  // It may lack readings, which its close can estimate.
  const next =
    contract.closableMonths[0] ?? contract.openMonths.find((month) => month < contract.today.slice(0, 7));

  const receiptOf = ({ month, status }: MonthSummary): VNode | string | false => {
    if (!receipts.data) return false;
    const found = receipts.data.entries.find(
      ({ kind, entry }) => kind === 'statement-received' && entry.month === month,
    );
    const what = say(`el estado de cuenta de ${monthText(month)}`, `the statement of ${monthText(month)}`);
    if (found)
      return (
        <>
          {dateText(String(found.entry.date))}{' '}
          {maySettle && (
            <button
              class="quiet"
              onClick={() =>
                open((close) => (
                  <WithdrawEntry
                    path={path}
                    id={found.id}
                    what={say(`la recepción d${what}`, `the receipt of ${what}`)}
                    onClose={close}
                  />
                ))
              }
            >
              {say('Retirar…', 'Withdraw…')}
            </button>
          )}
        </>
      );
    if (!maySettle || status !== 'closed') return NONE;
    return (
      <button
        class="quiet"
        onClick={() =>
          open((close) => (
            <RecordReceipt scope={scope} of={{ kind: 'statement-received', month }} onClose={close} />
          ))
        }
      >
        {say('Registrar…', 'Record…')}
      </button>
    );
  };
  return (
    <>
      <Title
        text={tabName('closes')}
        note={say(
          'Los meses se cierran en orden, y solo el último se puede reabrir.',
          'Months close in order, and only the last can be reopened.',
        )}
      >
        <SettleButtons scope={scope} month={next} />
      </Title>
      <Holds scope={scope} open={open} />
      <Card title={say('Meses', 'Months')}>
        {months.length === 0 ? (
          <Empty title={say('Aún no hay lecturas', 'There are no readings yet')} />
        ) : (
          <Table
            label={say('Meses', 'Months')}
            rows={months.toReversed()}
            pageSize={18}
            columns={[
              {
                head: say('Mes', 'Month'),
                text: ({ month, version }) => (
                  <Two under={version > 1 && `${say('Versión', 'Version')} ${version}`}>
                    <a class="unbroken" href={hrefOf({ contract: contract.id, tab: 'statement', month })}>
                      {monthTitle(month)}
                    </a>
                  </Two>
                ),
              },
              { head: say('Estado', 'Status'), text: (month) => <MonthStatus of={month} /> },
              {
                head: say('Facturas', 'Invoices'),
                figure: ({ month, invoices }) =>
                  invoices > 0 ? (
                    <a href={hrefOf({ contract: contract.id, tab: 'billing', params: { of: month } })}>
                      {figure(invoices)}
                    </a>
                  ) : (
                    NONE
                  ),
              },
              {
                head: say('Ajustes', 'Adjustments'),
                figure: ({ adjustments }) => (adjustments > 0 ? figure(adjustments) : NONE),
              },
              { head: say('Recepción del estado de cuenta', 'Statement received'), figure: receiptOf },
              {
                head: say('Acciones', 'Actions'),
                figure: ({ month, status }) =>
                  status === 'closed' && (
                    <span class="row-actions">
                      {maySettle && month === contract.closedThrough && (
                        <button
                          class="quiet"
                          onClick={() =>
                            open((close) => <ReopenMonth scope={scope} month={month} onClose={close} />)
                          }
                        >
                          {say('Reabrir…', 'Reopen…')}
                        </button>
                      )}
                      <button
                        class="quiet"
                        onClick={() =>
                          open((close) => <Digest scope={scope} month={month} onClose={close} />)
                        }
                      >
                        {say('Huella', 'Digest')}
                      </button>
                    </span>
                  ),
              },
            ]}
          />
        )}
      </Card>
      {dialog}
    </>
  );
}

function Digest({ scope, month, onClose }: { scope: Scope; month: string; onClose: () => void }): VNode {
  const query = useQuery<StatementVersions>(`${scope.path}/months/${month}/statement/versions`, {
    live: false,
  });
  return (
    <Dialog
      title={say(`Huella del cierre de ${monthText(month)}`, `Digest of the close of ${monthText(month)}`)}
      onClose={onClose}
      buttons={<button onClick={onClose}>{say('Volver', 'Back')}</button>}
    >
      <Await query={query}>
        {({ versions }) => {
          const close = versions.findLast(({ digest }) => digest);
          if (!close)
            return (
              <p>
                {say(
                  'Este cierre es de una versión de Porteo que no publicaba huellas.',
                  'This close is of a release of Porteo that published no digests.',
                )}
              </p>
            );
          return (
            <>
              <p>
                {say(
                  `Se cerró el ${timeText(close.at, scope.contract.timeZone)}. Guarde esta huella fuera de Porteo: con ella, la página Auditoría prueba que nada anterior se alteró.`,
                  `It was closed on ${timeText(close.at, scope.contract.timeZone)}. Keep this digest outside Porteo: with it, the Audit page proves that nothing earlier was altered.`,
                )}
              </p>
              <code class="identifier">{close.digest}</code>
            </>
          );
        }}
      </Await>
    </Dialog>
  );
}
