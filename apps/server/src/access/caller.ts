import { createParamDecorator } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { ApiKey } from '@porteo/ledger';
import { message } from '@porteo/messages';
import { Problem } from '../http/problems';

/** The key that a request came with. */
export class Caller {
  constructor(readonly key: ApiKey) {}

  /** What the events that it causes record. */
  get by(): string {
    return this.key.id;
  }

  /** The only contracts that exist for it; undefined for all. */
  get contracts(): readonly string[] | undefined {
    return this.key.contracts ?? undefined;
  }

  /** The only socios that exist for it; undefined where it is not a socio's key. */
  get socios(): readonly string[] | undefined {
    return this.key.socios ?? undefined;
  }

  sees(contract: string): boolean {
    return this.contracts?.includes(contract) ?? true;
  }

  /** The answer is the same whether or not the contract exists. */
  mustSee(contract: string): void {
    if (!this.sees(contract)) throw new Problem(403, message('key-not-for-contract', { contract }));
  }

  /** The answer is the same whether or not the socio exists. */
  mustSeeSocio(socio: string): void {
    if (this.socios?.includes(socio) === false)
      throw new Problem(403, message('key-not-for-socio', { socio }));
  }

  mustSeeAll(): void {
    if (this.contracts) throw new Problem(403, message('key-not-for-all-contracts'));
  }
}

declare module 'fastify' {
  interface FastifyRequest {
    caller: Caller | null;
  }
}

/** `@Key() caller: Caller` */
export const Key = createParamDecorator(
  (_: unknown, context) => context.switchToHttp().getRequest<FastifyRequest>().caller,
);
