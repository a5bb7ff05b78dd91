import type { VNode } from 'preact';
import { useId, useMemo, useState } from 'preact/hooks';
import { download, withQuery } from '../api/client';
import type { JournalAnswer } from '../api/types';
import { useAction } from '../api/use-action';
import { useQuery } from '../api/use-query';
import { amountOrNone } from '../billing/document-balances';
import { pesos, sum } from '../language/figures';
import { lineName, naming } from '../language/names';
import { say } from '../language/say';
import { dateText, monthText } from '../language/times';
import { Download } from '../parts/download';
import { ChoiceField, TextField } from '../parts/fields';
import { Form } from '../parts/form';
import { grouped } from '../parts/grouped';
import { MonthPicker } from '../parts/month-picker';
import { usePartyName } from '../parts/party-name';
import { Card, Dialog, Title } from '../parts/sections';
import { Await, Empty, Failure, Notice } from '../parts/states';
import { type Column, Table, Two } from '../parts/table';
import { useDialog } from '../parts/use-dialog';
import { tabName } from '../shell/pages';
import type { Scope } from '../shell/scope';
import { kept } from '../shell/store';
import { useStore } from '../shell/use-store';
import type { Chart } from './chart';
import { ChartDialog } from './chart-dialog';

type Poliza = JournalAnswer['polizas'][number];
type Posting = Poliza['postings'][number];

const kindName = naming<Poliza['kind']>({
  ingreso: ['Ingreso', 'Money in'],
  egreso: ['Egreso', 'Money out'],
  diario: ['Diario', 'Journal'],
});

export function JournalPage(scope: Scope): VNode {
  const { path, contract, route, directory } = scope;
  const month = route.month ?? contract.today.slice(0, 7);
  const store = useMemo(() => kept<string>('localStorage', `porteo.chart.${contract.id}`, ''), [contract.id]);
  const stored = useStore(store);
  const chart = useMemo(() => (stored ? (JSON.parse(stored) as Chart) : undefined), [stored]);
  const address = withQuery(`${path}/journal`, { month });
  const query = useQuery<JournalAnswer>(address, { content: chart });
  const [dialog, open] = useDialog();
  const lines =
    query.data?.polizas.flatMap(({ postings }) => postings.flatMap(({ line }) => line ?? [])) ?? [];
  const editChart = (): void =>
    open((close) => (
      <ChartDialog
        {...{ chart, lines }}
        socios={directory.socios}
        onChange={(chosen) => store.set(chosen ? JSON.stringify(chosen) : '')}
        onClose={close}
      />
    ));
  return (
    <>
      <Title
        text={tabName('journal')}
        note={`${say('La contabilidad del permisionario, por fecha de emisión o de pago', "The permisionario's books, by day of issue or of payment")}, ${chart ? say('con sus propias cuentas', 'on your own accounts') : say('con el código agrupador del SAT', "on SAT's código agrupador")}`}
      >
        <button onClick={editChart}>{say('Mis cuentas…', 'My accounts…')}</button>
        <MonthPicker
          months={monthsBetween(contract.firstMonth, contract.today.slice(0, 7))}
          month={month}
          route={route}
        />
      </Title>
      {query.error && chart ? (
        <Failure error={query.error} retry={query.retry} />
      ) : (
        <Await query={query}>
          {({ polizas }) =>
            polizas.length === 0 ? (
              <Empty
                title={say(
                  `No hay pólizas en ${monthText(month)}`,
                  `There are no entries in ${monthText(month)}`,
                )}
              >
                {say(
                  'Una factura se contabiliza el día de su emisión, no en el mes que factura.',
                  'An invoice is booked on its day of issue, and not in the month that it bills.',
                )}
              </Empty>
            ) : (
              <>
                <Card
                  title={say('Sumas por cuenta', 'Totals by account')}
                  controls={
                    <>
                      <Download
                        path={`${address}&format=csv`}
                        content={chart}
                        text="CSV"
                        of={tabName('journal')}
                      />
                      <button
                        onClick={() =>
                          open((close) => <SatExport {...{ path, month, chart }} onClose={close} />)
                        }
                      >
                        {say('XML para el SAT…', 'XML for SAT…')}
                      </button>
                    </>
                  }
                >
                  <Totals postings={polizas.flatMap(({ postings }) => postings)} />
                </Card>
                <Polizas
                  polizas={polizas}
                  onOpen={(poliza) => open((close) => <PolizaDialog poliza={poliza} onClose={close} />)}
                />
              </>
            )
          }
        </Await>
      )}
      {dialog}
    </>
  );
}

function monthsBetween(first: string, last: string): { month: string }[] {
  const months: { month: string }[] = [];
  for (
    const day = new Date(`${first}-01T00:00Z`);
    day.toISOString().slice(0, 7) <= last;
    day.setUTCMonth(day.getUTCMonth() + 1)
  )
    months.push({ month: day.toISOString().slice(0, 7) });
  return months;
}

type Sides = Pick<Posting, 'debit' | 'credit'>;

function sideColumns(rows: readonly Sides[]): Column<Sides>[] {
  return (['debit', 'credit'] as const).map((side) => ({
    head: side === 'debit' ? say('Cargo', 'Debit') : say('Abono', 'Credit'),
    figure: (row) => amountOrNone(row[side]),
    foot: pesos(sum(rows.map((row) => row[side]))),
  }));
}

function Totals({ postings }: { postings: Posting[] }): VNode {
  const rows = [...grouped(postings, ({ account }) => account)]
    .map(([account, own]) => ({
      account,
      name: own[0]!.accountName,
      debit: sum(own.map(({ debit }) => debit)),
      credit: sum(own.map(({ credit }) => credit)),
    }))
    .sort((a, b) => a.account.localeCompare(b.account));
  return (
    <Table
      label={say('Sumas por cuenta', 'Totals by account')}
      rows={rows}
      pageSize={15}
      search={rows.length > 15 ? ({ account, name }) => `${account} ${name}` : undefined}
      columns={[
        {
          head: say('Cuenta', 'Account'),
          text: ({ account, name }) => (
            <>
              <span class="muted">{account}</span> {name}
            </>
          ),
          foot: say('Sumas iguales', 'Totals'),
        },
        ...sideColumns(rows),
      ]}
    />
  );
}

function Polizas({ polizas, onOpen }: { polizas: Poliza[]; onOpen: (poliza: Poliza) => void }): VNode {
  const partyName = usePartyName();
  const amountOf = (some: readonly Poliza[]): string =>
    pesos(sum(some.flatMap(({ postings }) => postings.map(({ debit }) => debit))));
  return (
    <Card title={tabName('journal')}>
      <Table
        label={tabName('journal')}
        rows={polizas}
        pageSize={15}
        point={({ postings }) => postings[0]?.party}
        search={({ concept, reference }) => `${concept.message} ${reference ?? ''}`}
        columns={[
          {
            head: say('Concepto', 'Concept'),
            text: (each) => (
              <Two under={each.reference}>
                <button class="link identifier" onClick={() => onOpen(each)}>
                  {each.concept.message}
                </button>
              </Two>
            ),
          },
          { head: say('Fecha', 'Date'), text: ({ date }) => dateText(date) },
          { head: say('Tipo', 'Kind'), text: ({ kind }) => kindName(kind) },
          { head: say('Con', 'With'), text: ({ postings }) => postings[0] && partyName(postings[0].party) },
          { head: say('Suma de cargos', 'Debits'), figure: (each) => amountOf([each]), total: amountOf },
        ]}
      />
    </Card>
  );
}

function PolizaDialog({
  poliza: { concept, date, kind, postings },
  onClose,
}: {
  poliza: Poliza;
  onClose: () => void;
}): VNode {
  return (
    <Dialog
      title={`${kindName(kind)} · ${dateText(date)}`}
      onClose={onClose}
      buttons={<button onClick={onClose}>{say('Volver', 'Back')}</button>}
    >
      <p>{concept.message}</p>
      <div class="card">
        <Table
          label={say('Asientos', 'Postings')}
          rows={postings}
          columns={[
            {
              head: say('Cuenta', 'Account'),
              text: ({ account, accountName, line, document }) => (
                <Two
                  under={[line && lineName(line), document?.number, document?.uuid]
                    .filter(Boolean)
                    .join(' · ')}
                >
                  <span class="muted">{account}</span> {accountName}
                </Two>
              ),
              foot: say('Sumas iguales', 'Totals'),
            },
            ...sideColumns(postings),
          ]}
        />
      </div>
    </Dialog>
  );
}

function SatExport({
  path,
  month,
  chart,
  onClose,
}: {
  path: string;
  month: string;
  chart?: Chart;
  onClose: () => void;
}): VNode {
  const formId = useId();
  const [request, setRequest] = useState('');
  const [requestNumber, setRequestNumber] = useState('');
  const { isBusy, error, result, run } = useAction<string[]>();
  const isFiling = request === 'DE' || request === 'CO';
  const buttons = (
    <>
      <button onClick={onClose}>{say('Volver', 'Back')}</button>
      <button class="primary" form={formId} aria-busy={isBusy}>
        {say('Descargar el XML', 'Download the XML')}
      </button>
    </>
  );
  return (
    <Dialog
      title={say(`Pólizas de ${monthText(month)} para el SAT`, `The pólizas of ${monthText(month)} for SAT`)}
      onClose={onClose}
      buttons={buttons}
    >
      {result && (
        <Notice tone="good">
          {say(
            'Se descargó. Va sin sello, y solo con las pólizas de este contrato.',
            "It is downloaded. It is not sealed, and has only this contract's pólizas.",
          )}
        </Notice>
      )}
      <Form
        id={formId}
        {...{ error, isBusy }}
        onSubmit={() =>
          run(() =>
            download(withQuery(`${path}/journal`, { format: 'xml', month, request, requestNumber }), chart),
          )
        }
      >
        <div class="fields">
          <ChoiceField
            isRequired
            name="request"
            label={say('Tipo de solicitud', 'Kind of request')}
            choices={[
              ['AF', say('Acto de fiscalización', 'An audit')],
              ['FC', say('Fiscalización por compulsa', "A third party's audit")],
              ['DE', say('Devolución', 'A refund')],
              ['CO', say('Compensación', 'An offset')],
            ]}
            value={request}
            onChange={setRequest}
          />
          <TextField
            isRequired
            name="requestNumber"
            label={
              isFiling
                ? say('Número de trámite', "The filing's number")
                : say('Número de orden', "The order's number")
            }
            placeholder={isFiling ? 'DE202500001234' : 'ABC1234567/25'}
            value={requestNumber}
            onChange={setRequestNumber}
          />
        </div>
      </Form>
    </Dialog>
  );
}
