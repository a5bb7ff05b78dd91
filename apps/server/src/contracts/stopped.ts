import * as z from 'zod';
import { orUnreadable, Unreadable } from '@porteo/ledger';
import { codeOnly } from '@porteo/messages';
import type { Caller } from '../access/caller';
import { forSocio } from '../access/withhold';
import { codeAndParams } from '../http/schemas';

export const stoppedList = z
  .array(z.object({ contract: z.string(), reason: z.string(), ...codeAndParams }))
  .optional()
  .describe('The contracts that are left out because this release cannot read them, if any.');

export type StoppedList = z.infer<typeof stoppedList>;

/** For a list over several contracts: those for which `read` works, and why it does not for the rest. */
export async function readableAmong(
  ids: readonly string[],
  read: (id: string) => Promise<unknown>,
  caller?: Caller,
): Promise<{ readable: string[]; stopped: StoppedList }> {
  const readable: string[] = [];
  const stopped: NonNullable<StoppedList> = [];
  for (const contract of ids) {
    const outcome = await orUnreadable(read(contract));
    if (outcome instanceof Unreadable) {
      const reason = caller?.socios ? forSocio(outcome) : outcome;
      stopped.push({ contract, reason: reason.message, ...codeOnly(reason) });
    } else readable.push(contract);
  }
  return { readable, stopped: stopped.length > 0 ? stopped : undefined };
}
