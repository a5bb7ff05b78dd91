import type { VNode } from 'preact';
import { withQuery } from '../api/client';
import { say } from '../language/say';
import { kept } from '../shell/store';
import { useStore } from '../shell/use-store';
import { Select } from './fields';

/** A load's bill from CFE is not the permisionario's debt, so deadlines and accounts leave those out until asked. */
const whose = kept<'own' | 'all'>('sessionStorage', 'porteo.whose', 'own');

/** The query parameter `own`. */
export function useOwn(): true | undefined {
  return useStore(whose) === 'own' || undefined;
}

/** The path of some deadlines or accounts, as `WhoseSelect` is set. */
export function useWhose(path: string): string {
  return withQuery(path, { own: useOwn() });
}

export function WhoseSelect(): VNode {
  return (
    <Select
      isBare
      label={say('Recibos de CFE de las cargas', "The loads' bills from CFE")}
      value={useStore(whose)}
      choices={[
        ['own', say('Solo lo del permisionario', "Only the permisionario's")],
        ['all', say('Con los recibos de las cargas', "With the loads' bills")],
      ]}
      onChange={(chosen) => whose.set(chosen === 'all' ? 'all' : 'own')}
    />
  );
}
