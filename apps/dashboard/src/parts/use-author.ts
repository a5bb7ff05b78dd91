import type { KeysAnswer, Me } from '../api/types';
import { useQuery } from '../api/use-query';

/** The name of the key that stored something. Only an admin may list keys, so others see their ids. */
export function useAuthor(me: Me): (by: string) => string {
  const keys =
    useQuery<KeysAnswer>(me.may.includes('admin') ? 'keys' : null, { live: false }).data?.keys ?? [];
  return (by) => [me, ...keys].find(({ id }) => id === by)?.name ?? by;
}
