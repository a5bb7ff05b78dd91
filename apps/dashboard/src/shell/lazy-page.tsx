import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { say } from '../language/say';
import { Loading, Notice } from '../parts/states';
import type { Page } from './pages';

const loaded = new WeakMap<object, unknown>();

/** Draws a page once its code has arrived. */
export function LazyPage<Props extends object>({
  load,
  props,
}: {
  load: Page<Props>['load'];
  props: Props;
}): VNode {
  const [outcome, setOutcome] = useState<{ failed?: object }>({});
  useEffect(() => {
    if (loaded.has(load)) return;
    load().then(
      (component) => (loaded.set(load, component), setOutcome({})),
      () => setOutcome({ failed: load }),
    );
  }, [load]);
  const Component = loaded.get(load) as ((props: Props) => VNode) | undefined;
  if (Component) return <Component {...props} />;
  if (outcome.failed !== load) return <Loading />;
  // A browser remembers that a module failed, and an upgraded service no longer has the old files: only a reload mends both.
  return (
    <Notice tone="bad">
      <strong>{say('No se pudo abrir esta página.', 'This page could not be opened.')}</strong>{' '}
      {say(
        'No hay conexión con el servicio, o se actualizó a otra versión.',
        'The service cannot be reached, or has been upgraded.',
      )}
      <button onClick={() => location.reload()}>{say('Recargar', 'Reload')}</button>
    </Notice>
  );
}
