import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { parse } from 'yaml';
import { ROOT } from './needs';

export const ASYNCAPI_TEXT = readFileSync(join(ROOT, 'docs/asyncapi.yaml'), 'utf8');
export const ASYNCAPI = parse(ASYNCAPI_TEXT);

const ajv = new Ajv({ strict: false, validateFormats: false }).addSchema(ASYNCAPI, 'asyncapi');

/** The names of the channel's messages that describe `payload`. */
export function describedAs(channel: string, payload: unknown): string[] {
  return Object.entries<{ $ref: string }>(ASYNCAPI.channels[channel].messages)
    .filter(([, { $ref }]) => ajv.validate(`asyncapi${$ref}/payload`, payload))
    .map(([name]) => name);
}
