import { applyDecorators, type PipeTransform, type ValidationError, ValidationPipe } from '@nestjs/common';
import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { Transform } from 'class-transformer';
import { IsOptional, ValidateBy } from 'class-validator';
import {
  at,
  type Fault,
  isDate,
  isDocument,
  isMonth,
  MAX_FAULTS_SHOWN,
  type Month,
  Refusal,
} from '@porteo/kernel';
import { type Coded, codeOnly, message, type Message } from '@porteo/messages';

/**
 * Checks DTOs. An unknown field or parameter is refused: a misspelt `dryRun` must not issue invoices. Only a DTO
 * with a static `ignoresUnknown` drops it instead.
 */
export function validationPipe(): PipeTransform {
  const [strict, lenient] = [pipeOf(true), pipeOf(false)];
  return {
    transform: (value: unknown, metadata) =>
      (metadata.metatype && 'ignoresUnknown' in metadata.metatype ? lenient : strict).transform(
        value,
        metadata,
      ),
  };
}

function pipeOf(forbidNonWhitelisted: boolean): ValidationPipe {
  return new ValidationPipe({
    transform: true,
    whitelist: true,
    forbidNonWhitelisted,
    stopAtFirstError: true,
    exceptionFactory(errors) {
      const faults = errors.flatMap((error) => faultsOf(error));
      return new Refusal(
        faults.slice(0, MAX_FAULTS_SHOWN),
        'invalid',
        Math.max(0, faults.length - MAX_FAULTS_SHOWN),
      );
    },
  });
}

function faultsOf(error: ValidationError, parent?: string): Fault[] {
  const { property, constraints = {}, contexts, children = [] } = error;
  const where = [parent, property].filter(Boolean).join('.') || undefined;
  const own = Object.keys(constraints).map((name) =>
    name === 'whitelistValidation'
      ? message('not-known-here', { name: where })
      : at(where, faultIn(error.value, contexts?.[name] as Coded | undefined)),
  );
  return [...own, ...children.flatMap((child) => faultsOf(child, where))];
}

/** `expected` is the context that `expecting` gives a check. */
function faultIn(value: unknown, expected: Coded | undefined): Message {
  if (!expected) return message('field-not-valid', { value });
  return value === undefined
    ? message('field-missing', { expected })
    : message('field-is-not', { value, expected });
}

export interface FieldOptions {
  description?: string;
  optional?: boolean;
}

/** The options of one of class-validator's checks. Its fault then says that the value is not `expected`. */
export function expecting(expected: Message): { context: Coded } {
  return { context: codeOnly(expected) };
}

function fieldOf(
  expected: Message,
  validate: (value: unknown) => boolean,
  schema: object,
  { description, optional }: FieldOptions,
): PropertyDecorator {
  // class-validator keeps a context only beside a sentence.
  const defaultMessage = (): string => expected.message;
  return applyDecorators(
    ValidateBy({ name: 'field', validator: { validate, defaultMessage } }, expecting(expected)),
    ...(optional
      ? [IsOptional(), ApiPropertyOptional({ description, ...schema })]
      : [ApiProperty({ description, ...schema })]),
  );
}

// Each of these checks a DTO's field and describes it for OpenAPI.

export function MonthField(options: FieldOptions = {}): PropertyDecorator {
  const isValid = (value: unknown): boolean => typeof value === 'string' && isMonth(value);
  return fieldOf(
    message('a-month-such-as'),
    isValid,
    { type: String, pattern: '^\\d{4}-\\d{2}$', example: '2024-01' },
    options,
  );
}

export function DateField(options: FieldOptions = {}): PropertyDecorator {
  const isValid = (value: unknown): boolean => typeof value === 'string' && isDate(value);
  return fieldOf(message('a-date-such-as'), isValid, { type: String, format: 'date' }, options);
}

export function TextField({
  maxLength = 200,
  ...options
}: FieldOptions & { maxLength?: number } = {}): PropertyDecorator {
  const isValid = (value: unknown): boolean =>
    typeof value === 'string' && value !== '' && value.length <= maxLength;
  return fieldOf(
    message('a-text-up-to', { limit: maxLength }),
    isValid,
    { type: String, minLength: 1, maxLength },
    options,
  );
}

export function ChoiceField(choices: readonly string[], options: FieldOptions = {}): PropertyDecorator {
  const isValid = (value: unknown): boolean => choices.includes(value as string);
  return fieldOf(message('one-of-choices', { choices }), isValid, { type: String, enum: choices }, options);
}

export function WholeField(minimum: number, maximum: number, options: FieldOptions = {}): PropertyDecorator {
  const isValid = (value: unknown): boolean =>
    typeof value === 'number' && value >= minimum && value <= maximum;
  return applyDecorators(
    Transform(({ value }: { value: unknown }) =>
      typeof value === 'string' && /^-?\d{1,15}$/.test(value) ? Number(value) : value,
    ),
    fieldOf(
      message('a-whole-number-between', { least: minimum, most: maximum }),
      isValid,
      { type: 'integer', minimum, maximum },
      options,
    ),
  );
}

const FLAGS = new Map([
  ['true', true],
  ['1', true],
  ['', true],
  ['false', false],
  ['0', false],
]);

/** `?flag`, `?flag=true` and `?flag=1` are the same. */
export function flagOf(value: unknown): unknown {
  return typeof value === 'string' ? (FLAGS.get(value.toLowerCase()) ?? value) : value;
}

export function FlagField(description: string): PropertyDecorator {
  return applyDecorators(
    Transform(({ value }) => flagOf(value)),
    fieldOf(
      message('a-boolean'),
      (value) => typeof value === 'boolean',
      { type: Boolean },
      { description, optional: true },
    ),
  );
}

/** `@Param() { id }: ContractPath` */
export class ContractPath {
  @TextField({ description: "The contract's id." })
  id!: string;
}

export class MonthPath extends ContractPath {
  @MonthField()
  month!: Month;
}

/** For a write without parameters, so that a `?dryRun=true` which it does not have is refused and not ignored. */
export class NoQuery {}

export class DryRunQuery {
  @FlagField('Shows the outcome, and stores nothing.')
  dryRun?: boolean;
}

/** Whoever sends `{"dryRun": true}` must not find that invoices were issued. */
export function refuseBody(body: unknown): void {
  if (isDocument(body) ? Object.keys(body).length > 0 : body !== undefined && body !== null)
    throw new Refusal(message('body-not-taken'));
}
