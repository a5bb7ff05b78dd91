import { key } from '../api/client';
import { decoded, type Route, routeOf } from './route';
import { Store } from './store';

/** `#key=…` signs in. The key leaves the address bar and this tab's history before anything is drawn. */
function readAddress(): Route {
  const given = /^#key=(.+)$/.exec(location.hash)?.[1];
  if (given) {
    history.replaceState(null, '', '#/');
    key.set(decoded(given));
  }
  return routeOf(location.hash);
}

export const route = new Store(readAddress());
addEventListener('hashchange', () => route.set(readAddress()));
