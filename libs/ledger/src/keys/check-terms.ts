import { addDays, at, Clock, Faults, field, isDate, Refusal, suggestion } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Contract } from '@porteo/regulation';
import type { ApiKey, KeyTerms } from './state';

export const MAX_KEY_CONTRACTS = 1000;
export const MAX_KEY_SOCIOS = 100;
export const MAX_KEY_NAME_LENGTH = 100;

/** Every contract that is on file. */
export type ContractsOf = () => Promise<readonly Contract[]>;

/** A key may be for contracts on several clocks, so a bare date is taken on one. */
const EXPIRY_ZONE = 'America/Mexico_City';
const INSTANT = /^(\d{4}-\d\d-\d\d)[T ]([01]\d|2[0-3]):\d\d(:\d\d(\.\d{1,9})?)?(Z|[+-]\d\d:\d\d)$/i;

/** The terms as they are stored. A key never outlives the key that made it. */
export function checkedTerms(terms: KeyTerms, now: Date, maker?: ApiKey): Required<KeyTerms> {
  const { name, role, contracts, socios = null } = terms;
  const faults = new Faults();
  if (!name.trim() || name.length > MAX_KEY_NAME_LENGTH || /\p{Cc}/u.test(name))
    faults.add('name', message('key-name-not-valid', { name, limit: MAX_KEY_NAME_LENGTH }));
  if (contracts && (contracts.length === 0 || contracts.length > MAX_KEY_CONTRACTS))
    faults.add('contracts', message('key-contract-count', { limit: MAX_KEY_CONTRACTS }));
  for (const id of contracts ?? [])
    if (!field.contractId.safeParse(id).success)
      faults.add('contracts', message('key-contract-not-an-id', { id }));
  if (socios && (socios.length === 0 || socios.length > MAX_KEY_SOCIOS))
    faults.add('socios', message('key-socio-count', { limit: MAX_KEY_SOCIOS }));
  for (const id of socios ?? [])
    if (!field.id.safeParse(id).success) faults.add('socios', message('key-socio-not-an-id', { id }));
  if (socios && role !== 'read') faults.add('role', message('socio-key-only-reads', { role }));
  const expiresAt = expiryOf(terms.expiresAt ?? null, now, maker?.expiresAt ?? null, faults);
  faults.throwIfAny();
  return {
    name,
    role,
    contracts: contracts && [...new Set(contracts)],
    socios: socios && [...new Set(socios)],
    expiresAt,
  };
}

function expiryOf(typed: string | null, now: Date, latest: string | null, faults: Faults): string | null {
  if (typed === null) return latest;
  const atMs = instantOf(typed);
  if (Number.isNaN(atMs)) faults.add('expiresAt', message('key-expiry-not-valid', { value: typed }));
  else if (atMs <= now.getTime()) faults.add('expiresAt', message('key-expiry-past', { value: typed }));
  else if (latest && atMs > Date.parse(latest))
    faults.add('expiresAt', message('key-would-outlive-maker', { latest }));
  else return new Date(atMs).toISOString();
  return null;
}

/** A date means the end of that day. NaN for what is neither that nor an instant with its offset. */
function instantOf(typed: string): number {
  if (isDate(typed)) return Clock.of(EXPIRY_ZONE).startOfDay(addDays(typed, 1));
  return isDate(INSTANT.exec(typed)?.[1] ?? '') ? Date.parse(typed) : NaN;
}

/**
 * A socio's id means something only within its contract: another contract may give it to another company. So a key that
 * names no contracts is tied to the one that has its socios. A contract that is not on file yet cannot be checked.
 */
export function withSociosFound(
  terms: Required<KeyTerms>,
  onFile: readonly Contract[],
  maker?: ApiKey,
): Required<KeyTerms> {
  const named = terms.contracts ?? maker?.contracts;
  const contracts = onFile.filter(({ id }) => named?.includes(id) ?? true);
  if (terms.contracts && contracts.length < terms.contracts.length) return terms;
  const found = terms.socios!.flatMap((socio) => {
    const having = contracts.filter((each) => socioIdsOf(each).includes(socio)).map(({ id }) => id);
    if (having.length === 0) {
      const hint = suggestion(socio, contracts.flatMap(socioIdsOf));
      throw new Refusal(at('socios', message('key-socio-unknown', { socio, hint })));
    }
    if (having.length > 1 && !terms.contracts)
      throw new Refusal(at('contracts', message('key-socio-in-several', { socio, contracts: having })));
    return having;
  });
  return { ...terms, contracts: terms.contracts ?? [...new Set(found)] };
}

function socioIdsOf(contract: Contract): string[] {
  return contract.allTerms().flatMap(({ socios }) => socios.map(({ id }) => id));
}
