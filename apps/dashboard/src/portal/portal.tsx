import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { followChanges } from '../api/changes';
import { contractPath } from '../api/client';
import type { SociosAnswer, SocioSummary } from '../api/types';
import { useQuery } from '../api/use-query';
import { language, say } from '../language/say';
import { Select } from '../parts/fields';
import { Title } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { route as address } from '../shell/address';
import { CurrentDirectory } from '../shell/directory';
import { Menu } from '../shell/menu';
import { go, hrefOf } from '../shell/route';
import { useStore } from '../shell/use-store';
import { AccountPage } from './account-page';
import { LoadsPage } from './loads-page';
import { SavingsPage } from './savings-page';
import type { PortalScope } from './scope';
import { SocioStatementPage } from './statement-page';

const PAGES = {
  summary: { group: 'top', icon: 'summary', name: ['Ahorro', 'Savings'], Page: SavingsPage },
  statement: {
    group: 'top',
    icon: 'statement',
    name: ['Estado de cuenta', 'Statement'],
    Page: SocioStatementPage,
  },
  energy: { group: 'top', icon: 'energy', name: ['Cargas', 'Loads'], Page: LoadsPage },
  billing: {
    group: 'top',
    icon: 'billing',
    name: ['Facturas y saldo', 'Invoices and account'],
    Page: AccountPage,
  },
} as const;
const TABS = Object.keys(PAGES) as (keyof typeof PAGES)[];

/** The whole dashboard of a socio's key. */
export function Portal(): VNode {
  const query = useQuery<SociosAnswer>('socios');
  useEffect(followChanges, [language.value]);
  return (
    <Await query={query}>
      {({ socios, stopped }) =>
        socios.length > 0 ? (
          <SocioFrame socios={socios} />
        ) : (
          <main class="page">
            <Empty
              title={
                stopped
                  ? say('Su información no está disponible por ahora', 'Your figures are not available now')
                  : say('Su llave aún no tiene nada que mostrar', 'Your key has nothing to show yet')
              }
            >
              {say('Consulte al permisionario.', 'Ask the permisionario.')}
            </Empty>
          </main>
        )
      }
    </Await>
  );
}

function SocioFrame({ socios }: { socios: readonly SocioSummary[] }): VNode {
  const at = useStore(address);
  const socio =
    socios.find(({ contract, id }) => contract === at.contract && id === (at.socio ?? id)) ?? socios[0]!;
  const tab = TABS.find((each) => each === at.tab) ?? 'summary';
  const routeTo = ({ contract, id }: SocioSummary): PortalScope['route'] => ({
    contract,
    tab,
    socio: socios.length > 1 ? id : undefined,
  });
  const month = socio.months.find((each) => each === at.month);
  const route = { ...routeTo(socio), month };
  const names = new Map([...socio.loads, socio].map(({ id, name }) => [id, name]));
  const latest = socio.months.at(-1);
  const { Page, name } = PAGES[tab];
  const pointName = (point: string): string => names.get(point) ?? point;
  return (
    <div class="frame">
      <Menu
        label={say('Páginas del socio', "The socio's pages")}
        pages={PAGES}
        current={tab}
        hrefOf={(each) => hrefOf({ ...route, tab: each })}
        heading={<p class="contract-name">{socio.name ?? socio.id}</p>}
        footnote={`${socio.contractName ?? socio.contract}. ${say('Importes en pesos (MXN).', 'Amounts in pesos (MXN).')}`}
      />
      <main class="page" key={`${socio.contract} ${socio.id}`}>
        {socios.length > 1 && (
          <Select
            label="Socio"
            value={String(socios.indexOf(socio))}
            choices={socios.map((each, place) => [
              String(place),
              `${each.name ?? each.id} · ${each.contractName ?? each.contract}`,
            ])}
            onChange={(place) => go(routeTo(socios[Number(place)]!))}
          />
        )}
        {latest ? (
          <CurrentDirectory.Provider value={{ loads: new Map(), socios: new Map(), nameOf: pointName }}>
            <Page
              {...{ socio, route }}
              month={month ?? latest}
              months={socio.months.map((each) => ({ month: each }))}
              path={contractPath(socio.contract)}
              pointName={pointName}
            />
          </CurrentDirectory.Provider>
        ) : (
          <>
            <Title text={say<string>(name[0], name[1])} />
            <Empty title={say('Aún no hay meses cerrados', 'No month has been closed yet')}>
              {say(
                'Aquí verá su ahorro y sus facturas cuando el permisionario cierre su primer mes.',
                'Your savings and invoices appear here once the permisionario closes your first month.',
              )}
            </Empty>
          </>
        )}
      </main>
    </div>
  );
}
