import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { withQuery } from '../api/client';
import type { AgingAnswer } from '../api/types';
import { useQuery } from '../api/use-query';
import { amountOrNone } from '../billing/document-balances';
import { AccountLink, DocumentLink } from '../billing/links';
import { isZero, pesos, sum } from '../language/figures';
import { naming } from '../language/names';
import { counted, say } from '../language/say';
import { dateText, shortMonth } from '../language/times';
import { DateField } from '../parts/fields';
import { usePartyName } from '../parts/party-name';
import { Card, Dialog, Title } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { type Column, Table, Two } from '../parts/table';
import { useDialog } from '../parts/use-dialog';
import { useOwn, WhoseSelect } from '../parts/whose';
import { tabName } from '../shell/pages';
import { replace } from '../shell/route';
import type { Scope } from '../shell/scope';

type Aged = AgingAnswer['accounts'][number];

/** The later, the redder. */
const AGES = {
  current: 'var(--wheeled)',
  days1to30: 'color-mix(in srgb, var(--faltante) 55%, var(--surface))',
  days31to60: 'var(--faltante)',
  days61to90: 'color-mix(in srgb, var(--faltante) 45%, var(--bad))',
  over90: 'var(--bad)',
};
type Age = keyof typeof AGES;
const ALL_AGES = Object.keys(AGES) as Age[];

const ageName = naming<Age>({
  current: ['Por vencer', 'Not yet due'],
  days1to30: ['1 a 30 días', '1 to 30 days'],
  days31to60: ['31 a 60 días', '31 to 60 days'],
  days61to90: ['61 a 90 días', '61 to 90 days'],
  over90: ['Más de 90 días', 'Over 90 days'],
});

export function AgingPage({ path, route, contract, directory }: Scope): VNode {
  const asOf = route.params?.asOf ?? contract.today;
  const query = useQuery<AgingAnswer>(withQuery(`${path}/aging`, { asOf }));
  const isOwn = useOwn();
  // A date that is being typed passes through the year 2, 20 and 202.
  const choose = (day: string): void => void (day >= '1990' && replace({ ...route, params: { asOf: day } }));
  return (
    <>
      <Title
        text={tabName('aging')}
        note={say(
          'Lo que cada parte debía al final de un día, por días de atraso y con IVA',
          'What each party owed at the end of a day, by days late and with IVA',
        )}
      >
        <div class="filters">
          <WhoseSelect />
          <DayPicker label={say('Al día', 'As of')} day={asOf} onChange={choose} />
        </div>
      </Title>
      <Await query={query}>
        {({ accounts }) => {
          const open = accounts.filter(({ documents, credit }) => documents.length > 0 || !isZero(credit));
          const payable = open.filter(
            ({ party, payee }) =>
              payee === 'suministrador' &&
              (!isOwn || party === 'permisionario' || party === directory.source),
          );
          return (
            <>
              <Ages
                title={say('Por cobrar', 'Receivable')}
                accounts={open.filter(({ payee }) => payee === 'permisionario')}
              />
              <Ages
                title={say('Por pagar al suministrador', 'Payable to the suministrador')}
                accounts={payable}
              />
            </>
          );
        }}
      </Await>
    </>
  );
}

function DayPicker({
  label,
  day,
  onChange,
}: {
  label: string;
  day: string;
  onChange: (day: string) => void;
}): VNode {
  const [typed, setTyped] = useState(day);
  useEffect(() => setTyped(day), [day]);
  return <DateField label={label} value={typed} onChange={(value) => (setTyped(value), onChange(value))} />;
}

function Ages({ title, accounts }: { title: string; accounts: Aged[] }): VNode {
  const [dialog, open] = useDialog();
  const totalOf = (name: Age | 'credit' | 'balance', rows = accounts): string =>
    sum(rows.map((each) => each[name]));
  const column = (head: string, name: Age | 'credit' | 'balance'): Column<Aged> => ({
    head,
    figure: (each) => amountOrNone(each[name]),
    total: (rows) => amountOrNone(totalOf(name, rows)),
    sortBy: (each) => Number(each[name]),
    foot: amountOrNone(totalOf(name)),
  });
  const ages = ALL_AGES.filter((age) => !isZero(totalOf(age)));
  return (
    <Card
      title={title}
      note={accounts.length > 0 && `${say('Saldo', 'Balance')}: ${pesos(totalOf('balance'))}`}
    >
      {accounts.length === 0 ? (
        <Empty title={say('Nada pendiente ese día', 'Nothing was outstanding on that day')} />
      ) : (
        <>
          {ages.length > 1 && (
            <div class="stack padded">
              <div class="ages" aria-hidden="true">
                {ages.map((age) => (
                  <span key={age} style={{ flexGrow: Number(totalOf(age)), background: AGES[age] }} />
                ))}
              </div>
              <dl class="facts">
                {ages.map((age) => (
                  <div key={age}>
                    <dt>
                      <span class="age-key" style={{ background: AGES[age] }} />
                      {ageName(age)}
                    </dt>
                    <dd>{pesos(totalOf(age))}</dd>
                  </div>
                ))}
              </dl>
            </div>
          )}
          <Table
            label={title}
            rows={accounts}
            pageSize={15}
            point={({ party }) => party}
            columns={[
              {
                head: say('Paga', 'Payer'),
                text: (each) => (
                  <Two
                    under={
                      each.documents.length > 0 && (
                        <button
                          class="link"
                          onClick={() => open((close) => <AgedDocuments of={each} onClose={close} />)}
                        >
                          {counted(each.documents.length, say('documento', 'document'))}
                        </button>
                      )
                    }
                  >
                    <AccountLink party={each.party} />
                  </Two>
                ),
                foot: 'Total',
              },
              ...ALL_AGES.map((age) => column(ageName(age), age)),
              !isZero(totalOf('credit')) && column(say('A su favor', 'Credit'), 'credit'),
              column(say('Saldo', 'Balance'), 'balance'),
            ]}
          />
        </>
      )}
      {dialog}
    </Card>
  );
}

function AgedDocuments({ of, onClose }: { of: Aged; onClose: () => void }): VNode {
  return (
    <Dialog
      title={usePartyName()(of.party)}
      onClose={onClose}
      buttons={<button onClick={onClose}>{say('Volver', 'Back')}</button>}
    >
      <Table
        label={say('Documentos', 'Documents')}
        rows={of.documents}
        columns={[
          {
            head: say('Documento', 'Document'),
            text: ({ number, month }) => (
              <Two under={shortMonth(month)}>
                <DocumentLink number={number} />
              </Two>
            ),
          },
          { head: say('Vence', 'Due'), text: ({ payBy }) => dateText(payBy) },
          { head: say('Días de atraso', 'Days late'), figure: ({ daysLate }) => Math.max(daysLate, 0) },
          { head: 'Total', figure: ({ total }) => pesos(total) },
          {
            head: say('Pendiente ese día', 'Outstanding then'),
            figure: ({ outstanding }) => pesos(outstanding),
          },
        ]}
      />
    </Dialog>
  );
}
