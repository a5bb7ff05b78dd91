import type { Random } from '../simulation/random';
import { damage, spoil, spoiltCopies } from './damage';

export interface Request {
  method: string;
  url: string;
  body?: string | Buffer;
}

/** Values that make sense to the loaded contract, by a field's or a parameter's name. */
export type Vocabulary = Record<string, unknown[]>;

/** One route of an OpenAPI document, and the requests that its description suggests. */
export class Route {
  static allOf(document: any, random: Random): Route[] {
    return Object.entries<any>(document.paths).flatMap(([path, methods]) =>
      Object.keys(methods).map((method) => new Route(document, method, path, random)),
    );
  }

  readonly name: string;
  private readonly parameters: any[];
  private readonly bodySchema: any;

  constructor(
    private readonly document: any,
    readonly method: string,
    private readonly path: string,
    private readonly random: Random,
  ) {
    const { parameters = [], requestBody } = document.paths[path][method];
    this.name = `${method.toUpperCase()} ${path}`;
    this.parameters = parameters;
    this.bodySchema = requestBody?.content['application/json']?.schema;
  }

  /**
   * Valid requests, then each parameter with a valid and a spoilt value, then each value of each body spoilt, and
   * damaged bytes. `samples` are sound bodies, for where a schema cannot tell how fields depend on each other.
   */
  *requests(words: Vocabulary, samples: unknown[] = []): Generator<Request> {
    const { random } = this;
    const kinds = this.bodySchema ? this.alternativesOf(this.bodySchema) : [];
    const made = kinds.map((schema) => this.valueOf(schema, words, false));
    const bodies =
      samples.length > 0 ? [...samples, ...made.slice(0, kinds.length > 1 ? undefined : 0)] : made;
    const required = this.parameters.filter(({ required }) => required);
    const request = (body: unknown, more = {}) =>
      this.requestOf(
        {
          ...Object.fromEntries(
            required.map(({ name, schema }) => [name, this.valueOf(schema, words, true, name)]),
          ),
          ...more,
        },
        body,
      );

    for (const body of bodies.length > 0 ? bodies : [undefined]) yield request(body);
    for (const { name, schema } of this.parameters) {
      const value = this.valueOf(schema, words, true, name);
      const bounds = [schema.minimum, schema.minimum - 1, schema.maximum, schema.maximum + 1].filter(
        Number.isFinite,
      );
      for (const each of [value, [value, value], spoil(value, random), spoil(value, random), ...bounds])
        yield request(random.pick(bodies), { [name]: each });
    }
    for (const body of bodies) {
      if (typeof body !== 'string' && !Buffer.isBuffer(body))
        for (const copy of spoiltCopies(body, random)) yield request(copy);
      for (let count = 0; count < 4; count++)
        yield request(damage(Buffer.isBuffer(body) ? body : textOf(body)!, random));
    }
    // Every field that the schema has, and not only those that the samples use.
    for (const schema of kinds) {
      const whole = this.valueOf(schema, words, true);
      yield request(whole);
      for (const copy of spoiltCopies(whole, random)) if (random.chance(0.3)) yield request(copy);
    }
  }

  private requestOf(values: Record<string, unknown>, body: unknown): Request {
    const encode = (value: unknown) =>
      encodeURIComponent(Buffer.from(textOf(value) ?? '').toString()).replaceAll('.', '%2E');
    const path = this.path.replace(/\{(\w+)\}/g, (_, name) => encode(values[name]));
    const query = Object.entries(values)
      .filter(([name, value]) => value !== undefined && !this.path.includes(`{${name}}`))
      .flatMap(([name, value]) => [value].flat().map((each) => `${name}=${encode(each)}`));
    return {
      method: this.method.toUpperCase(),
      url: query.length > 0 ? `${path}?${query.join('&')}` : path,
      body: Buffer.isBuffer(body) ? body : textOf(body),
    };
  }

  private resolved(schema: any): any {
    return schema.$ref ? this.document.components.schemas[schema.$ref.split('/').at(-1)] : schema;
  }

  private alternativesOf(schema: any): any[] {
    const { oneOf, anyOf } = this.resolved(schema);
    return oneOf ?? anyOf ?? [schema];
  }

  private valueOf(reference: any, words: Vocabulary, withOptional: boolean, name = ''): unknown {
    const { random } = this;
    const schema = this.resolved(this.alternativesOf(reference)[0]);
    if (schema.enum) return random.pick(schema.enum);
    if (schema.items) return [this.valueOf(schema.items, words, withOptional, name)];
    if (schema.type === 'boolean') return random.chance(0.5);
    if (schema.type !== 'object' || typeof words[name]?.[0] === 'object')
      return words[name] ? random.pick(words[name]) : (schema.example ?? schema.minimum ?? '1');
    const fields = Object.entries(schema.properties ?? {}).filter(
      ([field]) => withOptional || schema.required?.includes(field),
    );
    return Object.fromEntries(
      fields.map(([field, part]) => [field, this.valueOf(part, words, withOptional, field)]),
    );
  }
}

const textOf = (value: unknown) => (typeof value === 'string' ? value : JSON.stringify(value));
