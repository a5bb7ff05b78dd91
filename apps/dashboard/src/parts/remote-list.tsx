import type { ComponentChildren, VNode } from 'preact';
import { useContext, useEffect, useRef, useState } from 'preact/hooks';
import { ApiError, withQuery } from '../api/client';
import type { Paged } from '../api/types';
import { type Query, useQuery } from '../api/use-query';
import { figure } from '../language/figures';
import { say } from '../language/say';
import { route } from '../shell/address';
import { CurrentDirectory } from '../shell/directory';
import { replace } from '../shell/route';
import { TOOLS_FROM_ROWS } from './listing';
import { Picker } from './load-picker';
import { Pager } from './pager';
import { SearchBox } from './search';
import { Empty } from './states';

const TYPING_PAUSE_MS = 300;

interface RemoteOptions {
  pageSize?: number;
  /** The route's own. */
  parameters?: Parameters<typeof withQuery>[1];
  live?: boolean;
  /** What it opens searching for. */
  search?: string;
  /** The list is one socio's already. */
  isOfOneSocio?: boolean;
  /** More controls, beside the search. */
  controls?: ComponentChildren;
}

export interface RemoteList<Answer> {
  /** The last page stays while the next is on its way. */
  query: Query<Answer>;
  tools: VNode | false;
  pager: VNode | undefined;
  isFiltered: boolean;
  /** To ask for all of its pages at once. */
  filters: { search: string; socio: string };
}

/** Search, a socio and paging, for a list that the service pages. The socio is kept in the address. */
export function useRemoteList<Answer extends Paged>(
  path: string | null,
  { pageSize = 25, parameters, live, search: firstSearch, isOfOneSocio, controls }: RemoteOptions = {},
): RemoteList<Answer> {
  const directory = useContext(CurrentDirectory);
  const socios = isOfOneSocio ? new Map<string, string>() : directory.socios;
  const at = route.value;
  const socio = at.socio !== undefined && socios.has(at.socio) ? at.socio : '';
  const [typed, setTyped] = useState(firstSearch ?? at.params?.search ?? '');
  const [search, setSearch] = useState(typed);
  useEffect(() => {
    const timer = setTimeout(() => setSearch(typed.trim()), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);

  const list = path && withQuery(path, { ...parameters });
  const filters = `${list} ${socio} ${search}`;
  const [trail, setTrail] = useState({ filters, cursors: [] as string[] });
  const cursors = trail.filters === filters ? trail.cursors : [];
  const answer = useQuery<Answer | [Answer]>(
    path && withQuery(path, { ...parameters, limit: pageSize, after: cursors.at(-1), search, socio }),
    { live },
  );
  // An audit comes in a list of one.
  const query = { ...answer, data: Array.isArray(answer.data) ? answer.data[0] : answer.data };
  // The list has changed under the cursor.
  useEffect(() => {
    if (cursors.length > 0 && query.error instanceof ApiError && query.error.status === 400)
      setTrail({ filters, cursors: [] });
  }, [query.error]);

  const last = useRef<{ list: string | null; data?: Answer }>({ list });
  if (query.data ?? last.current.list !== list) last.current = { list, data: query.data };
  const data = query.error ? query.data : last.current.data;
  const page = last.current.data?.page;
  const isFiltered = !!(search || socio);
  const turn = (to: number): void => {
    if (to < cursors.length) setTrail({ filters, cursors: cursors.slice(0, to) });
    else if (query.data?.next) setTrail({ filters, cursors: [...cursors, query.data.next] });
  };
  return {
    query: { ...query, data },
    isFiltered,
    filters: { search, socio },
    tools: (!!typed || isFiltered || !!controls || (page?.unfiltered ?? 0) >= TOOLS_FROM_ROWS) && (
      <div class="list-tools">
        <SearchBox
          label={
            socios.size > 0
              ? say('Buscar carga o socio', 'Find a load or socio')
              : say('Buscar una carga', 'Find a load')
          }
          value={typed}
          onChange={setTyped}
        />
        {socios.size > 0 && (
          <Picker
            isBare
            label="Socio"
            value={socio}
            choices={[['', say('Todos los socios', 'All socios')], ...socios]}
            onChange={(chosen) => replace({ ...at, socio: chosen })}
          />
        )}
        {controls}
        <span class="muted small" role="status">
          {data && !query.data
            ? say('Cargando…', 'Loading…')
            : page && isFiltered && `${figure(page.total)} ${say('de', 'of')} ${figure(page.unfiltered)}`}
        </span>
      </div>
    ),
    pager:
      page &&
      (page.total === 0 && isFiltered ? (
        <Empty title={say('Nada coincide con la búsqueda', 'Nothing matches the search')} />
      ) : (
        <Pager
          isSequential
          page={Math.ceil(page.offset / pageSize)}
          pageSize={pageSize}
          total={page.total}
          onChange={turn}
        />
      )),
  };
}
