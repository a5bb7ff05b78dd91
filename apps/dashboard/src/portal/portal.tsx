import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { followChanges } from '../api/changes';
import { contractPath } from '../api/client';
import type { SociosAnswer, SocioSummary } from '../api/types';
import { useQuery } from '../api/use-query';
import { naming } from '../language/names';
import { language, say } from '../language/say';
import { Select } from '../parts/fields';
import { Icon } from '../parts/icon';
import { Title } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { route as address } from '../shell/address';
import { go, hrefOf } from '../shell/route';
import { useStore } from '../shell/use-store';
import { AccountPage } from './account-page';
import { LoadsPage } from './loads-page';
import { SavingsPage } from './savings-page';
import type { PortalScope } from './scope';
import { SocioStatementPage } from './statement-page';

const PAGES = {
  summary: SavingsPage,
  statement: SocioStatementPage,
  energy: LoadsPage,
  billing: AccountPage,
};
type PortalTab = keyof typeof PAGES;
const TABS = Object.keys(PAGES) as PortalTab[];

const tabName = naming<PortalTab>({
  summary: ['Ahorro', 'Savings'],
  statement: ['Estado de cuenta', 'Statement'],
  energy: ['Cargas', 'Loads'],
  billing: ['Facturas y saldo', 'Invoices and account'],
});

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
  const Page = PAGES[tab];
  useEffect(() => {
    scrollTo(0, 0);
    document.querySelector('nav [aria-current]')?.scrollIntoView({ block: 'nearest', inline: 'center' });
  }, [tab]);
  return (
    <div class="frame">
      <aside>
        <p class="contract-name">{socio.name ?? socio.id}</p>
        <nav aria-label={say('Páginas del socio', "The socio's pages")}>
          {TABS.map((each) => (
            <a
              key={each}
              href={hrefOf({ ...route, tab: each })}
              aria-current={each === tab ? 'page' : undefined}
            >
              <Icon name={each} /> {tabName(each)}
            </a>
          ))}
        </nav>
        <p class="clock muted small">
          {socio.contractName ?? socio.contract}. {say('Importes en pesos (MXN).', 'Amounts in pesos (MXN).')}
        </p>
      </aside>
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
          <Page
            {...{ socio, route }}
            month={month ?? latest}
            months={socio.months.map((each) => ({ month: each }))}
            path={contractPath(socio.contract)}
            pointName={(point) => names.get(point) ?? point}
          />
        ) : (
          <>
            <Title text={tabName(tab)} />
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
