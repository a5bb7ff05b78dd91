import type { FastifyInstance, FastifyRequest } from 'fastify';
import { type ApiKey, GRANTS, type Keys } from '@porteo/ledger';
import { message } from '@porteo/messages';
import { Problem } from '../http/problems';
import type { Settings } from '../runtime/settings';
import type { Access } from './allow';
import { Caller } from './caller';
import { RateLimit } from './rate-limit';

const API_PATH = /^\/v1([/?]|$)/;
const BEARER = /^Bearer +(.+)$/i;

/**
 * Decides who may use a route. It is a Fastify hook and no Nest guard, because those run only once the
 * body has been read, and only on routes that exist: a stranger gets 401 before any of that.
 */
export class Guard {
  private readonly rateLimit: RateLimit | undefined;

  constructor(
    private readonly keys: Keys,
    private readonly settings: Settings,
  ) {
    this.rateLimit = settings.rateLimit ? new RateLimit(settings.rateLimit) : undefined;
  }

  protect(fastify: FastifyInstance): void {
    fastify.decorateRequest('caller', null);
    fastify.addHook('onRoute', ({ method, url, config }) => {
      if (API_PATH.test(url) && !config?.access) throw new Error(`${String(method)} ${url} lacks @Allow().`);
    });
    fastify.addHook('onRequest', async (request) => {
      const { access } = request.routeOptions.config;
      if (!access) return this.admitToUnknownPath(request);
      request.caller = await this.authenticate(request);
      this.checkServed(access);
      authorize(request.caller, access, request);
    });
  }

  /** Without a key, nobody learns which paths of the API exist. */
  async admitToUnknownPath(request: FastifyRequest): Promise<void> {
    if (API_PATH.test(request.url)) await this.authenticate(request);
  }

  private async authenticate({ headers }: FastifyRequest): Promise<Caller> {
    const token = BEARER.exec(headers.authorization ?? '')?.[1];
    if (!token) throw new Problem(401, message('key-missing'));
    const key = await this.keyOf(token);
    if (!key) {
      const expiresAt = await this.keys.expiryOf(token);
      throw new Problem(401, expiresAt ? message('key-expired', { expiresAt }) : message('key-not-valid'));
    }
    if (this.rateLimit?.admits(key.id) === false)
      throw new Problem(429, message('rate-limited', { limit: this.rateLimit.perSecond }));
    return new Caller(key);
  }

  /** Node reads a header as Latin-1, and clients send an accented token in that or in UTF-8. */
  private async keyOf(token: string): Promise<ApiKey | undefined> {
    const key = await this.keys.authenticate(token);
    return key || !/[^ -~]/.test(token) ? key : this.keys.authenticate(Buffer.from(token, 'latin1'));
  }

  private checkServed({ role, alsoServedBy }: Access): void {
    const { roles } = this.settings;
    if (role === 'any' || roles.includes('api') || (alsoServedBy && roles.includes(alsoServedBy))) return;
    const wanted = alsoServedBy ? ['api', alsoServedBy] : ['api'];
    throw new Problem(404, message('role-not-served', { roles, wanted }));
  }
}

function authorize(
  caller: Caller,
  { role, allContracts, socios }: Access,
  { params, query }: FastifyRequest,
): void {
  if (caller.socios && !socios) throw new Problem(403, message('route-not-for-socios'));
  if (role !== 'any' && !GRANTS[caller.key.role].includes(role))
    throw new Problem(403, message('key-lacks-role', { needed: role, role: caller.key.role }));
  if (allContracts) caller.mustSeeAll();
  const named = [(params as { id?: string }).id, (query as { contract?: string | string[] }).contract];
  for (const contract of named.flat()) if (contract !== undefined) caller.mustSee(contract);
  const { socio } = params as { socio?: string };
  if (socio !== undefined) caller.mustSeeSocio(socio);
}
