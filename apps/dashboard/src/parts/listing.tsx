import type { VNode } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { figure } from '../language/figures';
import { say } from '../language/say';
import { CurrentDirectory, socioOf, wordsOf } from '../shell/directory';
import { grouped } from './grouped';
import { Pager } from './pager';
import { matcher, SearchBox } from './search';
import { Empty } from './states';

/** A shorter list is read at a glance. */
export const TOOLS_FROM_ROWS = 9;

export interface ListingOptions<Row> {
  pageSize?: number;
  /** The load or socio that a row is about. Rows are then found by its id, name, meter and socio, and can be grouped by socio. */
  point?: (row: Row) => string | undefined;
  /** Other words that a row is found by. */
  search?: (row: Row) => string;
}

/** A socio's rows. */
export interface Group<Row> {
  /** Empty for the rows of no socio. */
  socio: string;
  name: string;
  rows: Row[];
}

export interface Listing<Row> {
  /** Goes above the list. */
  tools: VNode | false;
  /** Goes below it: the pager, or that nothing matches. */
  pager: VNode;
  /** This page's rows; none while grouped. */
  rows: Row[];
  /** This page's socios, while grouped. */
  groups?: Group<Row>[];
  isFiltered: boolean;
  /** Leaves the groups for the rows of one. */
  open: (group: Group<Row>) => void;
}

/** Search, grouping by socio and paging, for a list that the page holds whole. */
export function useListing<Row>(
  all: readonly Row[],
  { pageSize = 25, point, search, canGroup }: ListingOptions<Row> & { canGroup?: boolean },
): Listing<Row> {
  const directory = useContext(CurrentDirectory);
  const [view, setView] = useState<{ typed: string; isGrouped?: boolean; socio?: string; page: number }>({
    typed: '',
    page: 0,
  });
  const hasTools = !!(point ?? search) && all.length >= TOOLS_FROM_ROWS;
  const { typed, isGrouped, socio } = hasTools ? view : ({ typed: '' } as typeof view);
  const change = (part: Partial<typeof view>): void => setView({ ...view, page: 0, ...part });
  const socioOfRow = (row: Row): string => socioOf(directory, point?.(row) ?? '') ?? '';
  const nameOf = (id: string): string => (id ? directory.nameOf(id) : say('Sin socio', 'No socio'));

  const matches = matcher(typed);
  const found = all.filter(
    (row) =>
      (socio === undefined || socioOfRow(row) === socio) &&
      (!typed || matches(`${wordsOf(directory, point?.(row) ?? '')} ${search?.(row) ?? ''}`)),
  );
  const groups =
    isGrouped && socio === undefined
      ? [...grouped(found, socioOfRow)].map(([id, rows]) => ({ socio: id, name: nameOf(id), rows }))
      : undefined;
  const total = (groups ?? found).length;
  const page = Math.min(view.page, Math.max(0, Math.ceil(total / pageSize) - 1));
  const ofPage = <Item,>(items: Item[]): Item[] => items.slice(page * pageSize, (page + 1) * pageSize);
  const isFiltered = found.length < all.length;
  const hasSocios = !!point && directory.socios.size > 0;
  return {
    tools: hasTools && (
      <div class="list-tools">
        <SearchBox
          label={point ? say('Buscar carga o socio', 'Find a load or socio') : say('Buscar', 'Search')}
          value={typed}
          onChange={(text) => change({ typed: text })}
        />
        {socio !== undefined ? (
          <button type="button" class="chip" onClick={() => change({ socio: undefined })}>
            {nameOf(socio)} <span aria-label={say('quitar el filtro', 'remove the filter')}>×</span>
          </button>
        ) : (
          hasSocios &&
          canGroup && (
            <label>
              <input
                type="checkbox"
                checked={!!isGrouped}
                onChange={() => change({ isGrouped: !isGrouped })}
              />
              {say('Agrupar por socio', 'Group by socio')}
            </label>
          )
        )}
        {isFiltered && (
          <span class="muted small">
            {figure(found.length)} {say('de', 'of')} {figure(all.length)}
          </span>
        )}
      </div>
    ),
    pager:
      isFiltered && total === 0 ? (
        <Empty title={say('Nada coincide con la búsqueda', 'Nothing matches the search')} />
      ) : (
        <Pager {...{ page, pageSize, total }} onChange={(to) => change({ page: to })} />
      ),
    rows: groups ? [] : ofPage(found),
    groups: groups && ofPage(groups),
    isFiltered,
    open: (group) => change({ socio: group.socio }),
  };
}
