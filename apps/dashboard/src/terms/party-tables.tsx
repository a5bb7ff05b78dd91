import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { figure, NONE, sum } from '../language/figures';
import { periodName } from '../language/names';
import { say } from '../language/say';
import { plainNumber } from '../language/typed-number';
import { Badge } from '../parts/states';
import { type Column, Table, Two } from '../parts/table';
import { CurrentDirectory, directoryOf } from '../shell/directory';
import { type Doc, mapOf, textOf, textsOf, valueAt } from './document';
import { givenIn, partsOf, someOf, valueText } from './part';
import { pointsOf, sociosByLoad } from './parties';
import { partySections } from './party-parts';
import { PERIODS } from './shared-parts';

interface PartyTableProps {
  terms: Doc;
  /** Those that the service refused. They come first. */
  faulty?: ReadonlySet<string>;
  onOpen?: (id: string) => void;
}

type Row = [id: string, party: Doc];

function rowsOf(parties: unknown, faulty: ReadonlySet<string> | undefined): Row[] {
  const rank = ([id]: Row): number => (faulty?.has(id) ? 0 : 1);
  return Object.entries(mapOf(parties)).sort(
    (a, b) => rank(a) - rank(b) || Number(a[1].priority) - Number(b[1].priority) || 0,
  );
}

function Name({ row: [id, party], faulty, onOpen }: Omit<PartyTableProps, 'terms'> & { row: Row }): VNode {
  const name = textOf(party.name) || id;
  return (
    <Two under={name !== id && id}>
      {onOpen ? (
        <button type="button" class="link" onClick={() => onOpen(id)}>
          {name}
        </button>
      ) : (
        name
      )}{' '}
      {faulty?.has(id) && <Badge tone="bad">{say('Por corregir', 'To correct')}</Badge>}
    </Two>
  );
}

export function LoadsTable({ terms, ...marks }: PartyTableProps): VNode {
  const rows = useMemo(() => rowsOf(terms.loads, marks.faulty), [terms.loads, marks.faulty]);
  // These terms may be a draft, or another month's.
  const directory = useMemo(() => directoryOf({ terms, amendments: [] }), [terms.loads, terms.socios]);
  const owners = useMemo(() => sociosByLoad(terms), [terms.socios]);
  const { nameOf } = pointsOf(terms);
  const socioOf = (id: string): string => (owners.has(id) ? nameOf(owners.get(id)!) : '');
  const numberOf = (load: Doc, name: string): string | undefined => plainNumber(textOf(load[name]));
  const amounts = (head: string, name: string, isSummed = true): Column<Row> => ({
    head,
    figure: ([, load]) => (numberOf(load, name) ? figure(numberOf(load, name)!) : NONE),
    foot: isSummed && figure(sum(rows.map(([, load]) => numberOf(load, name)))),
    total: (some) => isSummed && figure(sum(some.map(([, load]) => numberOf(load, name)))),
    sortBy: ([, load]) => Number(load[name] ?? 0),
  });
  return (
    <CurrentDirectory.Provider value={directory}>
      <Table
        label={say('Cargas', 'Loads')}
        rows={rows}
        pageSize={15}
        point={([id]) => id}
        search={([id, { name, meter, rpu, tariff }]) =>
          [id, name, meter, rpu, tariff, socioOf(id)].map(textOf).join(' ')
        }
        columns={[
          {
            head: say('Carga', 'Load'),
            text: (row) => <Name row={row} {...marks} />,
            foot: `Total: ${figure(rows.length)}`,
          },
          owners.size > 0 && { head: 'Socio', text: ([id]) => socioOf(id) || NONE },
          {
            head: say('Tarifa', 'Tariff'),
            text: ([, { tariff, region }]) => <Two under={textOf(region)}>{textOf(tariff) || NONE}</Two>,
          },
          {
            head: say('Medidor', 'Meter'),
            text: ([id, { meter, profile }]) =>
              textOf(meter) || (profile ? say('Por perfil', 'By profile') : id),
          },
          amounts(say('Potencia, kW', 'Capacity, kW'), 'capacityKw'),
          amounts(say('Límite, kW', 'Limit, kW'), 'firstLimitKw'),
          amounts(say('Prioridad', 'Priority'), 'priority', false),
          amounts(say('Asignación', 'Share'), 'selfSupplyShare'),
        ]}
      />
    </CurrentDirectory.Provider>
  );
}

export function SociosTable({ terms, ...marks }: PartyTableProps): VNode {
  const { nameOf } = pointsOf(terms);
  const parts = partsOf(partySections('socios'));
  const told = (socio: Doc, ...paths: string[]): string =>
    parts
      .filter(({ path }) => paths.some((each) => path.startsWith(each)))
      .map((part) => valueText(part, givenIn(socio, part) ?? part.fallback, nameOf))
      .filter(Boolean)
      .join(' · ');
  const price = ([, socio]: Row): VNode => {
    const kind = valueAt(socio, 'price.kind');
    if (!kind) return <Badge tone="warn">{say('Falta su precio', 'It lacks its price')}</Badge>;
    return kind === 'discount' ? (
      <Two
        under={told(socio, 'price.of')}
      >{`${told(socio, 'price.percent')} ${say('de descuento', 'off')}`}</Two>
    ) : (
      <Two under={told(socio, 'price.index', 'price.pricesOf')}>
        {told(socio, 'price.amount.') ? (
          <ul>
            {PERIODS.filter((period) => told(socio, `price.amount.${period}`)).map((period) => (
              <li key={period}>{`${periodName(period)}: ${told(socio, `price.amount.${period}`)}`}</li>
            ))}
          </ul>
        ) : (
          told(socio, 'price.amount')
        )}
      </Two>
    );
  };
  return (
    <Table
      label="Socios"
      rows={rowsOf(terms.socios, marks.faulty)}
      pageSize={10}
      search={([id, { name, loads }]) => [id, textOf(name), ...textsOf(loads)].join(' ')}
      columns={[
        { head: 'Socio', text: (row) => <Name row={row} {...marks} /> },
        {
          head: say('Cargas', 'Loads'),
          text: ([, { loads }]) => someOf(textsOf(loads).map(nameOf), 2) || NONE,
        },
        { head: say('Precio', 'Price'), text: price },
        { head: say('Porteo', 'Wheeling'), text: ([, socio]) => told(socio, 'wheeling') },
        { head: say('Plazo de pago', 'Time to pay'), figure: ([, socio]) => told(socio, 'paymentDays') },
      ]}
    />
  );
}
