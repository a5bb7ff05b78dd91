import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { contractPath } from '../api/client';
import type { ContractSummary, ContractView, Me, MonthsAnswer } from '../api/types';
import { both, useQuery } from '../api/use-query';
import { BankPage } from '../bank/bank-page';
import { BillingPage } from '../billing/billing-page';
import { SummaryPage } from '../contracts/summary-page';
import { CoveragePage } from '../coverage/coverage-page';
import { DemandPage } from '../demand/demand-page';
import { DutiesPage } from '../duties/duties-page';
import { EnergyPage } from '../energy/energy-page';
import { tabName } from '../language/names';
import { say } from '../language/say';
import { Icon } from '../parts/icon';
import { Await, Empty, Loading, Notice, ServiceWords } from '../parts/states';
import { StatementPage } from '../statement/statement-page';
import { UploadPage } from '../upload/upload-page';
import { WhatIfPage } from '../what-if/what-if-page';
import { hrefOf, type Route, type Tab, TABS } from './route';
import { latestMonth, pointNamesOf, type Scope } from './scope';

const PAGES: Record<Tab, (scope: Scope) => VNode> = {
  summary: SummaryPage,
  energy: EnergyPage,
  bank: BankPage,
  demand: DemandPage,
  coverage: CoveragePage,
  statement: StatementPage,
  billing: BillingPage,
  duties: DutiesPage,
  upload: UploadPage,
  'what-if': WhatIfPage,
};

export function ContractFrame({
  me,
  contracts,
  route,
}: {
  me: Me;
  contracts: ContractSummary[];
  route: Route;
}): VNode {
  const contract = contracts.find(({ id }) => id === route.contract);
  useEffect(() => {
    scrollTo(0, 0);
    document.querySelector('nav [aria-current]')?.scrollIntoView({ block: 'nearest', inline: 'center' });
  }, [route.tab]);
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
  const tabs = TABS.filter(
    (tab) => tab !== 'upload' || me.may.includes('ingest') || me.may.includes('settle'),
  );
  const current = tabs.find((tab) => tab === route.tab) ?? 'summary';
  return (
    <div class="frame">
      <aside>
        <a class="back" href="#/">
          <Icon name="left" /> {say('Contratos', 'Contracts')}
        </a>
        <p class="contract-name">{contract.name ?? contract.id}</p>
        <nav aria-label={say('Páginas del contrato', "The contract's pages")}>
          {tabs.map((tab) => (
            <a
              key={tab}
              href={hrefOf({ contract: contract.id, tab, month: route.month })}
              aria-current={tab === current ? 'page' : undefined}
            >
              <Icon name={tab} /> {tabName(tab)}
            </a>
          ))}
        </nav>
        <p class="clock muted small">
          {say('Importes en pesos (MXN). Horas de', 'Amounts in pesos (MXN). Times in')} {contract.timeZone}.
        </p>
      </aside>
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
  const query = both(useQuery<MonthsAnswer>(`${path}/months`), useQuery<ContractView>(path));
  const Page = PAGES[route.tab!];
  if (contract.pending && route.tab !== 'upload')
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
      {([{ months }, terms]) => {
        const names = pointNamesOf(terms);
        const month = route.month ?? latestMonth(months)?.month ?? contract.firstMonth;
        return (
          <Page
            {...{ me, contract, months, month, route, path }}
            pointName={(point) => names.get(point) ?? point}
          />
        );
      }}
    </Await>
  );
}
