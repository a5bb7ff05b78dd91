import { applyDecorators, HttpCode, type INestApplication } from '@nestjs/common';
import {
  ApiBody,
  ApiConsumes,
  ApiOperation,
  ApiResponse,
  DocumentBuilder,
  type OpenAPIObject,
  SwaggerModule,
} from '@nestjs/swagger';
import * as z from 'zod';
import type { AnswerDecorator } from './answer-check';
import { IDEMPOTENCY_HEADER, isWrite } from './idempotency';
import { problem } from './schemas';

type Schemas = NonNullable<NonNullable<OpenAPIObject['components']>['schemas']>;
type Schema = Schemas[string];

export const FORM = 'multipart/form-data';
const JSON_TYPE = 'application/json';
/** What a table may be sent as. The last is for CSV in another encoding than UTF-8, and for what is packed. */
export const TABLE_TYPES = [
  'text/csv',
  'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  'application/octet-stream',
];

/** The schemas that carry `.meta({ id })`. */
const named: Schemas = {};

/** A zod schema for OpenAPI. One with `.meta({ id })` becomes a shared component. */
export function schemaOf(type: z.ZodType): Schema {
  // Inside an object, a schema with an id is a reference even at the top.
  const json = z.toJSONSchema(z.object({ type }), {
    target: 'openapi-3.0',
    io: 'input',
    unrepresentable: 'any',
  });
  const text = JSON.stringify(json).replace(/"#\/(definitions|\$defs)\//g, '"#/components/schemas/');
  const { properties, definitions, $defs } = JSON.parse(text) as Record<string, Schemas | undefined>;
  for (const [id, schema] of Object.entries({ ...definitions, ...$defs })) named[id] = schema;
  return properties!.type!;
}

const BYTES: Schema = { type: 'string', format: 'binary' };

/** The schema of a body that is not JSON, whether it is sent or answered. */
function fileSchemaOf(mediaType: string): Schema {
  if (mediaType === FORM) return { type: 'object', properties: { file: BYTES }, required: ['file'] };
  return /^text\/|^application\/(xml|yaml)\b/.test(mediaType) ? { type: 'string' } : BYTES;
}

/** What a route does, in a line, and then at more length. */
export function Does(summary: string, description?: string): MethodDecorator {
  return ApiOperation({ summary, description });
}

interface ReturnsOptions {
  status?: number;
  files?: readonly string[];
}

/**
 * A route's answer: JSON of a schema, or files of some media types, or either. A POST too answers 200 by default.
 * The compiler checks the handler's result against the schema.
 */
export function Returns<Described>(
  description: string,
  type: z.ZodType<Described>,
  options?: ReturnsOptions,
): AnswerDecorator<Described>;
export function Returns(description: string, type?: undefined, options?: ReturnsOptions): MethodDecorator;
export function Returns(description: string, type?: z.ZodType, options?: ReturnsOptions): unknown {
  return describedAnswer(description, type, options);
}

function describedAnswer(
  description: string,
  type?: z.ZodType,
  { status = 200, files = [] }: ReturnsOptions = {},
): MethodDecorator {
  const content = {
    ...(type && { [JSON_TYPE]: { schema: schemaOf(type) } }),
    ...Object.fromEntries(files.map((mediaType) => [mediaType, { schema: fileSchemaOf(mediaType) }])),
  };
  return applyDecorators(HttpCode(status), ApiResponse({ status, description, content }));
}

/** The answer of a write that is harmless to repeat. The handler sets 201 where it made something new. */
export function Stores<Described>(
  made: string,
  otherwise: string,
  type: z.ZodType<Described>,
): AnswerDecorator<Described> {
  return applyDecorators(describedAnswer(made, type, { status: 201 }), describedAnswer(otherwise, type));
}

/** Describes a body that the domain checks, where no DTO class does. */
export function Takes(type: z.ZodType, description?: string): MethodDecorator {
  const schema = schemaOf(type);
  // Those with a name are the documents that people keep in files, such as the terms.
  const mediaTypes = '$ref' in schema ? [JSON_TYPE, 'application/yaml'] : [JSON_TYPE];
  return applyDecorators(ApiConsumes(...mediaTypes), ApiBody({ schema, description }));
}

/** Describes a body that is a file of one of some media types, or else JSON of the schema `json`. */
export function TakesFile(
  description: string,
  mediaTypes: readonly string[],
  json?: z.ZodType,
): MethodDecorator {
  return applyDecorators(
    ApiConsumes(...(json ? [JSON_TYPE] : []), ...mediaTypes),
    ApiBody({ schema: json ? schemaOf(json) : BYTES, description }),
  );
}

const REFUSALS = {
  401: 'The key is missing, unknown, revoked or expired.',
  403: "The key has another role, is for other contracts, or is a socio's and this is not its own.",
  default:
    '400 bad input, 404 no such thing, 409 does not fit what is stored, 413 too large, 429 or 503 try again.',
};

const LANGUAGE_HEADER = {
  name: 'Accept-Language',
  in: 'header',
  required: false,
  schema: { type: 'string', example: 'es-MX' },
  description:
    'Sentences are in Spanish where it prefers `es`, and otherwise in English. `Content-Language` says which. Codes never change.',
} as const;

export function describeApi(app: INestApplication): OpenAPIObject {
  const head = new DocumentBuilder()
    .setTitle('Porteo')
    .setVersion('1')
    .setDescription(
      'Metering and settlement of hydro wheeling contracts under RES/065/2010. Amounts and quantities are decimal ' +
        "strings. `x-role` is the role that a route asks of a key. Only a route with `x-socios` takes a socio's key.",
    )
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'API key' })
    .build();
  const document = SwaggerModule.createDocument(app, head, {
    operationIdFactory: (controller, method) => `${controller.replace(/Controller$/, '')}_${method}`,
  });
  const content = { 'application/problem+json': { schema: schemaOf(problem) } };
  for (const item of Object.values(document.paths)) {
    for (const operation of [item.get, item.put, item.post, item.patch, item.delete]) {
      if (!operation?.security) continue;
      // Nest gives every media type of a body the one schema.
      const body = operation.requestBody;
      for (const [mediaType, media] of Object.entries(body && 'content' in body ? body.content : {}))
        if (mediaType !== JSON_TYPE) media.schema = fileSchemaOf(mediaType);
      operation.parameters = [...(operation.parameters ?? []), LANGUAGE_HEADER];
      if (isWrite(operation === item.get ? 'GET' : 'POST', Reflect.get(operation, 'x-role') as string))
        operation.parameters.push(IDEMPOTENCY_HEADER);
      for (const [status, description] of Object.entries(REFUSALS))
        operation.responses[status] ??= { description, content };
    }
  }
  return {
    ...document,
    components: { ...document.components, schemas: { ...document.components?.schemas, ...named } },
  };
}

/** `/openapi.json`, and `/docs` with nothing loaded from outside. */
export function serveOpenApi(app: INestApplication): void {
  let document: OpenAPIObject | undefined;
  SwaggerModule.setup('docs', app, () => (document ??= describeApi(app)), {
    raw: ['json'],
    jsonDocumentUrl: 'openapi.json',
    customSiteTitle: 'Porteo API',
    swaggerOptions: { validatorUrl: null },
  });
}
