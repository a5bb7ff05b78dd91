import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import { ApiPropertyOptional, ApiTags } from '@nestjs/swagger';
import { IsArray, IsOptional, IsString } from 'class-validator';
import * as z from 'zod';
import {
  type ApiKey,
  GRANTS,
  type KeyRole,
  KEY_ROLES,
  Ledger,
  MAX_KEY_CONTRACTS,
  MAX_KEY_NAME_LENGTH,
  MAX_KEY_SOCIOS,
  AUTHOR_FOR_SOCIOS,
  type NewKey,
  noSuchKey,
} from '@porteo/ledger';
import { message } from '@porteo/messages';
import { Allow } from '../access/allow';
import { Caller, Key } from '../access/caller';
import type { DeepReadonly } from '../http/answer-check';
import { Does, Returns } from '../http/openapi';
import { instant } from '../http/schemas';
import { ChoiceField, expecting, NoQuery, TextField } from '../http/validation';

class KeyRequest {
  @TextField({
    maxLength: MAX_KEY_NAME_LENGTH,
    optional: true,
    description: 'Who or what holds it. By default, its role.',
  })
  name?: string;

  @ChoiceField(KEY_ROLES)
  role!: KeyRole;

  @IsOptional()
  @IsArray(expecting(message('a-list-of-contracts')))
  @IsString({ each: true, ...expecting(message('a-list-of-contracts')) })
  @ApiPropertyOptional({
    type: [String],
    maxItems: MAX_KEY_CONTRACTS,
    description: 'Limits it to these. Leave it out for all.',
  })
  contracts?: string[] | null;

  @IsOptional()
  @IsArray(expecting(message('a-list-of-socios')))
  @IsString({ each: true, ...expecting(message('a-list-of-socios')) })
  @ApiPropertyOptional({
    type: [String],
    maxItems: MAX_KEY_SOCIOS,
    description:
      'Makes it the key of these socios, with the role `read`. It reaches only the routes marked `x-socios`, and only what is theirs. Without `contracts`, it is limited to the contract that has them.',
  })
  socios?: string[] | null;

  @TextField({
    optional: true,
    description:
      "A time with its offset, or a date for the end of that day in Mexico City. By default, when its maker's key expires, if ever.",
  })
  expiresAt?: string | null;
}

class KeyPath {
  @TextField()
  keyId!: string;
}

const keyFields = {
  id: z.string().describe('What the events that it causes record as `by`.'),
  name: z.string(),
  role: z.enum(KEY_ROLES),
  contracts: z.array(z.string()).nullable().describe('Null for all.'),
  socios: z.array(z.string()).nullable().describe("Null unless it is a socio's key."),
  expiresAt: instant.nullable(),
  createdAt: instant,
  createdBy: z.string(),
  revokedAt: instant.nullable(),
  revokedBy: z.string().nullable(),
};
const key = z.object(keyFields).meta({ id: 'Key' });

const me = z.object({
  ...keyFields,
  may: z.array(z.enum(KEY_ROLES)).describe('Each role whose routes are open to it.'),
});

export type Me = DeepReadonly<z.infer<typeof me>>;

/** An admin who is limited to contracts makes, sees and revokes only keys within that limit. */
@ApiTags('Keys')
@Controller('v1')
export class KeysController {
  constructor(private readonly ledger: Ledger) {}

  @Get('me')
  @Allow('any', { socios: true })
  @Does('Read what this key is and may do')
  @Returns('`may` holds each role whose routes are open to it.', me)
  me(@Key() { key }: Caller): Me {
    return { ...key, ...(key.socios && { createdBy: AUTHOR_FOR_SOCIOS }), may: GRANTS[key.role] };
  }

  @Post('keys')
  @Allow('admin')
  @Does('Make a key')
  @Returns('The `token` is shown this once.', z.object({ ...keyFields, token: z.string() }), { status: 201 })
  create(
    @Body() { role, name, contracts, socios, expiresAt }: KeyRequest,
    @Query() _: NoQuery,
    @Key() caller: Caller,
  ): Promise<NewKey> {
    // A socio's key is tied to contracts that its maker sees.
    if (!contracts && !socios) caller.mustSeeAll();
    for (const contract of contracts ?? []) caller.mustSee(contract);
    return this.ledger.keys.create(
      { name: name ?? role, role, contracts: contracts ?? null, socios, expiresAt },
      caller.by,
    );
  }

  @Get('keys')
  @Allow('admin')
  @Does('List the keys')
  @Returns('Oldest first, revoked ones too.', z.object({ keys: z.array(key) }))
  async list(@Key() caller: Caller): Promise<{ keys: ApiKey[] }> {
    const isWithin = ({ contracts }: ApiKey): boolean =>
      contracts?.every((id) => caller.sees(id)) ?? !caller.contracts;
    return { keys: (await this.ledger.keys.all()).filter(isWithin) };
  }

  @Delete('keys/:keyId')
  @Allow('admin')
  @Does('Revoke a key')
  @Returns('It opens nothing from now on, in any process.', key)
  async revoke(@Param() { keyId }: KeyPath, @Query() _: NoQuery, @Key() caller: Caller): Promise<ApiKey> {
    if (!(await this.list(caller)).keys.some(({ id }) => id === keyId)) throw noSuchKey(keyId);
    return this.ledger.keys.revoke(keyId, caller.by);
  }
}
