import Ajv from 'ajv';
import type { Answer } from './service';

/** OpenAPI 3.0 as JSON Schema, made strict: a field that the document does not describe is a fault too. */
function strict(schema: any): any {
  if (Array.isArray(schema)) return schema.map(strict);
  if (typeof schema !== 'object' || schema === null) return schema;
  const { nullable, properties, ...rest } = schema;
  const copy: any = Object.fromEntries(Object.entries(rest).map(([key, value]) => [key, strict(value)]));
  if (properties) {
    copy.properties = Object.fromEntries(
      Object.entries(properties).map(([key, value]) => [key, strict(value)]),
    );
    copy.additionalProperties ??= false;
  }
  return nullable ? { anyOf: [{ type: 'null' }, copy] } : copy;
}

const FORMATS = {
  date: /^\d{4}-\d\d-\d\d$/,
  'date-time': /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/,
};

/** Gives the ways in which an answer of a route, such as `GET /v1/me`, differs from the OpenAPI document. */
export function answerChecker(document: any) {
  const ajv = new Ajv({ strict: false, validateSchema: false, allErrors: true, formats: FORMATS });
  const compile = (schema: any) =>
    strict(JSON.parse(JSON.stringify(schema).replaceAll('#/components/schemas/', '')));
  for (const [name, schema] of Object.entries(document.components.schemas))
    ajv.addSchema(compile(schema), name);
  const validators = new Map<unknown, ReturnType<Ajv['compile']>>();

  return (route: string, { status, headers, body }: Answer): string[] => {
    const [method, path] = route.split(' ') as [string, string];
    const { responses } = document.paths[path][method.toLowerCase()];
    const response = responses[status] ?? (status >= 400 ? responses.default : undefined);
    if (!response) return [`${route}: status ${status} is not described`];
    if (status === 204) return [];
    const type = headers['content-type']?.split(';')[0];
    const [, media] =
      Object.entries<any>(response.content ?? {}).find(([each]) => each.split(';')[0] === type) ?? [];
    if (!media) return [`${route}: ${type} is not described for status ${status}`];
    if (!type.endsWith('json')) return [];
    if (!validators.has(media)) validators.set(media, ajv.compile(compile(media.schema)));
    const validate = validators.get(media)!;
    if (validate(body)) return [];
    return validate.errors!.map(
      ({ instancePath, message, params }) =>
        `${route}: ${instancePath.replace(/\/\d+/g, '[]')} ${message} ${params.additionalProperty ?? ''}`,
    );
  };
}
