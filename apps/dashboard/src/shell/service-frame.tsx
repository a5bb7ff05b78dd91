import type { VNode } from 'preact';
import { say } from '../language/say';
import { LazyPage } from './lazy-page';
import { Menu } from './menu';
import { mayOpen, type Page, SERVICE_PAGES, type ServiceTab } from './pages';
import { hrefOf } from './route';
import type { ServiceScope } from './scope';

const PAGES: Record<ServiceTab, Page<ServiceScope>> = SERVICE_PAGES;

/** The pages outside any contract. */
export function ServiceFrame(scope: ServiceScope): VNode {
  const { me, route } = scope;
  const current = route.page && mayOpen(me, PAGES[route.page]) ? route.page : 'contracts';
  return (
    <div class="frame">
      <Menu
        {...{ me, current }}
        label={say('Páginas del servicio', "The service's pages")}
        pages={PAGES}
        hrefOf={(page) => hrefOf({ page })}
      />
      <main class="page">
        <LazyPage key={current} load={PAGES[current].load} props={scope} />
      </main>
    </div>
  );
}
