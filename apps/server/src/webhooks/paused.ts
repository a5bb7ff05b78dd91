import type { Keys, Webhook } from '@porteo/ledger';

/** Whoever has lost their key must not go on being sent what it showed them. */
export async function isPaused({ key }: Pick<Webhook, 'key'>, keys: Keys): Promise<boolean> {
  return !(await keys.isInForce(key));
}
