import type { ComponentChildren, VNode } from 'preact';
import type { NextClose } from '../api/types';
import { useQuery } from '../api/use-query';
import { counted, say } from '../language/say';
import { durationText, monthText, spanText } from '../language/times';
import { Icon } from '../parts/icon';
import { Title } from '../parts/sections';
import { Await, Empty, Notice, ServiceWords, type Tone } from '../parts/states';
import { Table, Two } from '../parts/table';
import { type OpenDialog, useDialog } from '../parts/use-dialog';
import { cellName, type PriceKind, priceKindName, type PriceRow, rowName } from '../prices/cells';
import { PriceDialog } from '../prices/price-dialog';
import { tabName } from '../shell/pages';
import { hrefOf, type Route } from '../shell/route';
import type { Scope } from '../shell/scope';
import { mapOf, termsIn, valueAt } from '../terms/document';
import './next-close.css';

export function NextClosePage(scope: Scope): VNode {
  const query = useQuery<NextClose>(`${scope.path}/next-close`);
  const [dialog, open] = useDialog();
  const month = query.data?.month;
  return (
    <>
      <Title
        text={tabName('next-close')}
        note={
          month &&
          say(
            `Lo que falta para cerrar ${monthText(month)}.`,
            `What ${monthText(month)} lacks before it can be closed.`,
          )
        }
      />
      <Await query={query}>
        {(lacks) =>
          lacks.month ? (
            <Checklist {...{ scope, lacks, open }} month={lacks.month} />
          ) : (
            <Empty
              title={say('El último mes del contrato ya está cerrado', "The contract's last month is closed")}
            />
          )
        }
      </Await>
      {dialog}
    </>
  );
}

interface ListProps {
  scope: Scope;
  lacks: NextClose;
  month: string;
  open: OpenDialog;
}

function Checklist(props: ListProps): VNode {
  const { scope, lacks, month } = props;
  const { meters, prices, faults, lacksMarketCharge, isOver } = lacks;
  const link = (route: Route, text: string): VNode => (
    <a href={hrefOf({ contract: scope.contract.id, ...route })}>{text}</a>
  );
  const isReady = isOver && !lacksMarketCharge && meters.length + prices.length + faults.length === 0;
  if (faults.length > 0)
    return (
      <Notice tone="bad">
        <strong>
          {say(
            'Antes hay que corregir esto, que impide calcular el mes.',
            'First mend this, which keeps the month from being computed.',
          )}
        </strong>
        <ServiceWords lines={faults.map(({ message }) => message)} />
        {link({ tab: 'terms' }, tabName('terms'))} · {link({ tab: 'prices' }, tabName('prices'))} ·{' '}
        {link({ tab: 'coverage', month }, tabName('coverage'))}
      </Notice>
    );
  return (
    <ol class="card checklist">
      <Readings {...props} />
      {(['tariffs', 'indices', 'ctcp'] as const).map((kind) => (
        <Prices key={kind} {...props} kind={kind} />
      ))}
      {lacksMarketCharge && (
        <Item
          tone="warn"
          title={say('Cargo de mercado', 'Market charge')}
          text={say(
            'Faltan los importes que el CENACE cobró por el mes.',
            "CENACE's amounts for the month are lacking.",
          )}
          links={link(
            { tab: 'notices', month, params: { add: 'market-charge' } },
            say('Capturar el aviso', 'Enter the notice'),
          )}
        />
      )}
      <TaxData {...props} />
      <Item
        tone={isReady ? 'info' : 'plain'}
        title={say('Cierre', 'Close')}
        text={
          isReady
            ? say('No falta nada: ya se puede cerrar.', 'Nothing is lacking: it can be closed.')
            : isOver
              ? say(
                  'Se podrá cerrar cuando no falte nada de lo anterior.',
                  'It can be closed once none of the above is lacking.',
                )
              : say('El mes aún no termina.', 'The month is not over yet.')
        }
        links={
          isReady && (
            <>
              {link({ tab: 'statement', month }, say('Ver el estado de cuenta', 'See the statement'))}
              {link({ tab: 'billing' }, say('Ir a cerrar el mes', 'Go and close the month'))}
            </>
          )
        }
      />
    </ol>
  );
}

interface ItemProps {
  tone: Tone;
  title: string;
  text: string;
  links?: ComponentChildren;
  children?: ComponentChildren;
}

function Item({ tone, title, text, links, children }: ItemProps): VNode {
  return (
    <li class={tone} aria-label={title}>
      <header>
        <Icon name={tone} />
        <div>
          <h2>{title}</h2>
          <p class="muted">{text}</p>
        </div>
        <div class="row">{links}</div>
      </header>
      {children}
    </li>
  );
}

function Readings({
  scope: { me, contract, pointName },
  lacks: { meters, isOver },
  month,
}: ListProps): VNode {
  const title = say('Lecturas', 'Readings');
  if (meters.length === 0)
    return (
      <Item
        tone="good"
        title={title}
        text={isOver ? say('Están todas.', 'They are all in.') : say('Están al día.', 'They are up to date.')}
      />
    );
  const count = say(counted(meters.length, 'medidor', 'medidores'), counted(meters.length, 'meter'));
  return (
    <Item
      tone="warn"
      title={title}
      text={say(`Faltan lecturas de ${count}.`, `Readings of ${count} are lacking.`)}
      links={
        <>
          {me.may.includes('ingest') && (
            <a href={hrefOf({ contract: contract.id, tab: 'upload', params: { kind: 'readings' } })}>
              {say('Subir lecturas', 'Upload readings')}
            </a>
          )}
          <a href={hrefOf({ contract: contract.id, tab: 'coverage', month })}>
            {say('Ver o estimar los huecos', 'See or estimate the gaps')}
          </a>
          {me.may.includes('admin') && (
            <a href={hrefOf({ page: 'keys' })}>{say('Llave para enviarlas', 'A key to send them')}</a>
          )}
        </>
      }
    >
      <Table
        label={title}
        rows={meters}
        pageSize={8}
        point={({ point }) => point}
        search={({ meter }) => meter}
        columns={[
          {
            head: say('Medidor', 'Meter'),
            text: ({ meter, point }) => <Two under={pointName(point)}>{meter}</Two>,
          },
          { head: say('Entre', 'Between'), text: ({ from, to }) => spanText(from, to, contract.timeZone) },
          {
            head: say('Sin lectura', 'Without a reading'),
            figure: ({ missingMinutes }) => durationText(missingMinutes),
          },
        ]}
      />
    </Item>
  );
}

function Prices({ scope: { me, contract }, lacks, kind, open }: ListProps & { kind: PriceKind }): VNode {
  const title = priceKindName(kind);
  const rows = lacks.prices.filter((price) => price.kind === kind);
  const mayWrite = me.may.includes('settle');
  if (rows.length === 0)
    return (
      <Item
        tone="good"
        title={title}
        text={
          lacks.meters.length > 0 || !lacks.isOver
            ? say(
                'Por ahora no falta nada. Las lecturas pueden pedir algún precio más.',
                'Nothing is lacking so far. The readings may call for another price.',
              )
            : say('No falta nada.', 'Nothing is lacking.')
        }
      />
    );
  const type = ({ month, tariff, region, cells }: (typeof rows)[number]): void => {
    const row = { month, ...(tariff && { tariff, region }) } as PriceRow;
    open((close) => <PriceDialog {...{ me, contract, kind, row, cells }} onClose={close} />);
  };
  const hints = {
    tariffs: say(
      'Las tablas de CFE no traen la demanda reservada ni el precio medio: captúrelos aquí.',
      "CFE's tables have no demanda reservada or precio medio: type them in here.",
    ),
    indices: say(
      'Se usan los de dos meses antes del mes liquidado y de cada mes base.',
      'Those of two months before the settled month, and before each base month, are used.',
    ),
    ctcp: rows.map(({ message }) => message).join(' '),
  };
  return (
    <Item
      tone="warn"
      title={title}
      text={hints[kind]}
      links={
        mayWrite && (
          <a href={hrefOf({ contract: contract.id, tab: 'upload', params: { kind } })}>
            {say(
              `Subir ${{ tariffs: 'tarifas', indices: 'índices', ctcp: 'el CTCP' }[kind]}`,
              `Upload ${{ tariffs: 'tariffs', indices: 'indices', ctcp: 'the CTCP' }[kind]}`,
            )}
          </a>
        )
      }
    >
      {kind !== 'ctcp' && (
        <Table
          label={title}
          rows={rows}
          pageSize={8}
          columns={[
            {
              head: kind === 'tariffs' ? say('Tarifa y mes', 'Tariff and month') : say('Mes', 'Month'),
              text: ({ month, tariff, region }) => rowName({ month, tariff, region }),
            },
            {
              head: say('Falta', 'It lacks'),
              text: ({ cells, code, params, message }) => {
                const isPlain =
                  !code.endsWith('not-positive') &&
                  (params.hint as { code?: string } | undefined)?.code !== 'did-you-mean';
                return (
                  <Two under={!isPlain && message}>
                    {cells.map((cell) => cellName(kind, cell)).join(', ')}
                  </Two>
                );
              },
            },
            mayWrite && {
              head: '',
              figure: (row) => <button onClick={() => type(row)}>{say('Capturar', 'Type in')}</button>,
            },
          ]}
        />
      )}
    </Item>
  );
}

function TaxData({ scope: { me, contract, view }, month }: ListProps): VNode | null {
  const terms = termsIn(view, month);
  const socios = Object.values(mapOf(terms.socios)).filter(({ tax }) => !tax).length;
  const lacking = [
    !valueAt(terms, 'tax.permisionario') && say('el permisionario', 'the permisionario'),
    socios > 0 && counted(socios, 'socio'),
  ].filter(Boolean);
  if (lacking.length === 0) return null;
  const step = valueAt(terms, 'tax.permisionario') ? 'socios' : 'tax';
  return (
    <Item
      tone="plain"
      title={say('Datos fiscales (opcional)', 'Tax data (optional)')}
      text={say(
        `Sin datos: ${lacking.join(' y ')}. No impide cerrar, pero sus CFDI serán borradores.`,
        `None for ${lacking.join(' and ')}. It does not stop the close, but their CFDI will be drafts.`,
      )}
      links={
        me.may.includes('admin') && (
          <a href={hrefOf({ contract: contract.id, tab: 'amend', params: { step, correct: 'terms' } })}>
            {say('Capturarlos', 'Enter them')}
          </a>
        )
      }
    />
  );
}
