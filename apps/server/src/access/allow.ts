import { applyDecorators } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { ApiBearerAuth, ApiExtension } from '@nestjs/swagger';
import type { KeyRole } from '@porteo/ledger';
import type { ServiceRole } from '../runtime/settings';

export interface RouteOptions {
  /** A process with the role `api` serves every route. One with this role serves this route too. */
  alsoServedBy?: ServiceRole;
  /** The body is a file: it may be large, and arrives as a Buffer. */
  upload?: boolean;
  /** The body may name every load of a contract, and so be larger than another document. */
  terms?: boolean;
  /** It concerns every contract, so a key that is limited to some is refused. */
  allContracts?: boolean;
  /**
   * It knows about socios: the handler gives a key with `Caller.socios` only what is theirs. Every other route refuses
   * such a key. The guard holds the path's `:socio` against it.
   */
  socios?: boolean;
}

export interface Access extends RouteOptions {
  role: KeyRole | 'any';
}

declare module 'fastify' {
  interface FastifyContextConfig {
    access?: Access;
  }
}

/**
 * The role that a route asks of a key, for the guard and for OpenAPI alike. The guard also holds the path's `:id`
 * and the query's `contract` against the key's contracts. A route that lists several filters by `Caller`.
 */
export function Allow(role: Access['role'], options: RouteOptions = {}): MethodDecorator {
  return applyDecorators(
    RouteConfig({ access: { role, ...options } }),
    ApiBearerAuth(),
    ApiExtension('x-role', role),
    ...(options.allContracts ? [ApiExtension('x-all-contracts', true)] : []),
    ...(options.socios ? [ApiExtension('x-socios', true)] : []),
  );
}
