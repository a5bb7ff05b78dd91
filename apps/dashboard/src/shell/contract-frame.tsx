import type { VNode } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { contractPath } from '../api/client';
import type { ContractView, MonthsAnswer } from '../api/types';
import { both, type Query, useQuery } from '../api/use-query';
import { language, say } from '../language/say';
import { Icon } from '../parts/icon';
import { Await, Empty, Loading, Notice, ServiceWords } from '../parts/states';
import { CurrentDirectory, directoryOf } from './directory';
import { LazyPage } from './lazy-page';
import { Menu } from './menu';
import { CONTRACT_PAGES, mayOpen, type Page, type Tab } from './pages';
import { hrefOf } from './route';
import { latestMonth, type Scope, type ServiceScope } from './scope';

const PAGES: Record<Tab, Page<Scope>> = CONTRACT_PAGES;

/** Of a month's findings. */
const INNER_LIMIT = 20;

export function ContractFrame({ me, contracts, route }: ServiceScope): VNode {
  const contract = contracts.find(({ id }) => id === route.contract);
  if (!contract)
    return (
      <main class="page">
        <Empty
          title={say(
            'Este contrato no existe, o su llave no lo ve',
            'There is no such contract, or your key does not see it',
          )}
        >
          <a href="#/">{say('Ver todos los contratos', 'See all contracts')}</a>
        </Empty>
      </main>
    );
  const current = route.tab && mayOpen(me, PAGES[route.tab]) ? route.tab : 'summary';
  return (
    <div class="frame">
      <Menu
        {...{ me, current }}
        label={say('Páginas del contrato', "The contract's pages")}
        pages={PAGES}
        hrefOf={(tab) => hrefOf({ contract: contract.id, tab, month: route.month })}
        heading={
          <>
            <a class="back" href="#/">
              <Icon name="left" /> {say('Contratos', 'Contracts')}
            </a>
            <p class="contract-name">{contract.name ?? contract.id}</p>
          </>
        }
        footnote={`${say('Importes en pesos (MXN). Horas de', 'Amounts in pesos (MXN). Times in')} ${contract.timeZone}.`}
      />
      <main class="page">
        {contract.failure && (
          <Notice tone="bad">
            <strong>
              {say(
                'Falló el cálculo del contrato: su banco, meses, demandas y cobertura no están al día.',
                'Computing the contract has failed: its bank, months, demands and coverage are not up to date.',
              )}
            </strong>
            <ServiceWords lines={[contract.failure]} />
          </Notice>
        )}
        <ContractPage me={me} contract={contract} route={{ ...route, tab: current }} />
      </main>
    </div>
  );
}

function ContractPage({ me, contract, route }: Pick<Scope, 'me' | 'contract' | 'route'>): VNode {
  const path = contractPath(contract.id);
  const view = useTerms(path);
  const query = both(useQuery<MonthsAnswer>(`${path}/months?innerLimit=${INNER_LIMIT}`), view);
  const directory = useMemo(() => view.data && directoryOf(view.data), [view.data, language.value]);
  const page = PAGES[route.tab!];
  if (contract.pending && !page.needsNoFigures)
    return (
      <Loading
        text={say(
          'El contrato está registrado y se está calculando…',
          'The contract is registered, and is being computed…',
        )}
      />
    );
  return (
    <Await query={query}>
      {([{ months }]) => {
        const month = route.month ?? latestMonth(months)?.month ?? contract.firstMonth;
        const scope = {
          me,
          contract,
          months,
          month,
          route,
          path,
          view: view.data!,
          directory: directory!,
          pointName: directory!.nameOf,
        };
        return (
          <CurrentDirectory.Provider value={scope.directory}>
            <LazyPage key={route.tab} load={page.load} props={scope} />
          </CurrentDirectory.Provider>
        );
      }}
    </Await>
  );
}

/** The terms of thousands of loads are megabytes, so they are read again only when their revision changes. */
function useTerms(path: string): Query<ContractView> {
  const short = useQuery<ContractView>(`${path}?loads=false`);
  const whole = useQuery<ContractView>(path, { live: false });
  const isBehind = !!short.data && (whole.data ? short.data.revision > whole.data.revision : !!whole.error);
  useEffect(() => void (isBehind && whole.retry()), [short.data, whole.data]);
  return whole;
}
