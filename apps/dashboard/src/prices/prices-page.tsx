import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { withQuery } from '../api/client';
import type { StoredPrices } from '../api/types';
import { useQuery } from '../api/use-query';
import { counted, say } from '../language/say';
import { timeText } from '../language/times';
import { Select } from '../parts/fields';
import { Icon } from '../parts/icon';
import { MonthPicker } from '../parts/month-picker';
import { Card, Title } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { Table } from '../parts/table';
import { useAuthor } from '../parts/use-author';
import { useDialog } from '../parts/use-dialog';
import { tabName } from '../shell/pages';
import { go, hrefOf } from '../shell/route';
import type { Scope } from '../shell/scope';
import { termsIn, textOf, valueAt } from '../terms/document';
import { someOf } from '../terms/part';
import { type PriceKind, priceKindName, type PriceRow, rowName } from './cells';
import { PriceDialog } from './price-dialog';
import { PricesTable } from './prices-table';

const KINDS: PriceKind[] = ['tariffs', 'indices', 'ctcp'];
/** An amount may be at the prices of long before the contract's first month. */
const YEARS_BEFORE = 20;

export function PricesPage({ me, contract, months, month, route, view }: Scope): VNode {
  const kind = KINDS.find((each) => each === route.params?.kind) ?? 'tariffs';
  const year = /^\d{4}$/.exec(route.params?.year ?? '')?.[0] ?? month.slice(0, 4);
  const terms = useMemo(() => termsIn(view, month), [view, month]);
  const [tariff, region] = [textOf(valueAt(terms, 'source.tariff')), textOf(valueAt(terms, 'source.region'))];
  const asked = kind === 'ctcp' ? { region, month } : { year };
  const prices = useQuery<StoredPrices>(withQuery(`reference/${kind}`, { ...asked, contract: contract.id }));
  const [dialog, open] = useDialog();
  const mayWrite = me.may.includes('settle');
  const edit = (row: PriceRow): void =>
    open((close) => <PriceDialog {...{ me, contract, kind, row }} onClose={close} />);
  const blank: PriceRow = { tariffs: { month, tariff, region }, indices: { month }, ctcp: { region } }[kind];
  const lastYear = Number((months.at(-1)?.month ?? month).slice(0, 4)) + 1;
  const years = Array.from(
    { length: lastYear - Number(contract.firstMonth.slice(0, 4)) + YEARS_BEFORE },
    (_, back) => String(lastYear - back),
  );
  const show = (params: Record<string, string>): void =>
    go({ ...route, params: { ...route.params, ...params } });
  return (
    <>
      <Title
        text={tabName('prices')}
        note={say(
          'Los que rigen para este contrato: los suyos, y donde no tiene, los de todos.',
          "Those in force for this contract: its own, and where it has none, everyone's.",
        )}
      >
        <Select
          isBare
          label={say('Precios', 'Prices')}
          value={kind}
          choices={KINDS.map((each) => [each, priceKindName(each)])}
          onChange={(chosen) => show({ kind: chosen })}
        />
        {kind === 'ctcp' ? (
          <MonthPicker {...{ months, month, route }} />
        ) : (
          <Select
            isBare
            label={say('Año', 'Year')}
            value={year}
            choices={years.map((each) => [each, each])}
            onChange={(chosen) => show({ year: chosen })}
          />
        )}
      </Title>
      <Await query={prices}>
        {({ rows, changes }) => {
          const own = new Set(changes.flatMap((change) => (change.contract ? change.rows.map(rowName) : [])));
          const isMixed = own.size > 0 && changes.some((change) => !change.contract);
          return (
            <>
              <Card
                title={priceKindName(kind)}
                controls={
                  mayWrite && (
                    <>
                      <a href={hrefOf({ contract: contract.id, tab: 'upload', params: { kind } })}>
                        {say('Subir un archivo', 'Upload a file')}
                      </a>
                      <button class="primary" onClick={() => edit(blank)}>
                        <Icon name="plus" /> {say('Capturar precios', 'Type in prices')}
                      </button>
                    </>
                  )
                }
              >
                {rows.length === 0 ? (
                  <Empty
                    title={say(
                      'No hay precios guardados de ese periodo',
                      'No prices are stored for that time',
                    )}
                  />
                ) : (
                  <PricesTable
                    {...{ kind, rows }}
                    pageSize={24}
                    note={(row) =>
                      isMixed &&
                      own.has(rowName(row)) && <span class="muted small">{say('propio', 'its own')}</span>
                    }
                    onOpen={mayWrite ? edit : undefined}
                  />
                )}
              </Card>
              {changes.length > 0 && <PriceChanges {...{ me, contract, changes }} />}
            </>
          );
        }}
      </Await>
      {dialog}
    </>
  );
}

function PriceChanges({
  me,
  contract,
  changes,
}: Pick<Scope, 'me' | 'contract'> & Pick<StoredPrices, 'changes'>): VNode {
  const authorOf = useAuthor(me);
  const title = say('Historial', 'History');
  return (
    <Card title={title}>
      <Table
        label={title}
        rows={changes.toReversed()}
        pageSize={10}
        columns={[
          { head: say('Cuándo', 'When'), text: ({ at }) => timeText(at, contract.timeZone) },
          { head: say('Quién', 'Who'), text: ({ by }) => authorOf(by) },
          {
            head: say('Para', 'For'),
            text: (change) => (change.contract ? say('Este contrato', 'This contract') : say('Todos', 'All')),
          },
          {
            head: say('Qué', 'What'),
            text: ({ rows }) =>
              rows.length > 2 ? counted(rows.length, say('fila', 'row')) : someOf(rows.map(rowName)),
          },
        ]}
      />
    </Card>
  );
}
