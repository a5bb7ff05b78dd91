import { applyDecorators, type ValidationError, ValidationPipe } from '@nestjs/common';
import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { Transform } from 'class-transformer';
import { IsOptional, ValidateBy } from 'class-validator';
import {
  type Fault,
  isDate,
  isDocument,
  isMonth,
  MAX_FAULTS_SHOWN,
  type Month,
  Refusal,
} from '@porteo/kernel';
import { quote, verbatim } from '@porteo/messages';

/** Checks DTOs. An unknown field or parameter is refused: a misspelt `dryRun` must not issue invoices. */
export function validationPipe(): ValidationPipe {
  return new ValidationPipe({
    transform: true,
    whitelist: true,
    forbidNonWhitelisted: true,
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

function faultsOf({ property, constraints = {}, children = [] }: ValidationError, parent?: string): Fault[] {
  const where = [parent, property].filter(Boolean).join('.') || undefined;
  const own = Object.entries(constraints).map(([name, message]) =>
    name === 'whitelistValidation'
      ? verbatim(`${quote(where)} is not known here. See /docs.`)
      : { where, ...verbatim(message) },
  );
  return [...own, ...children.flatMap((child) => faultsOf(child, where))];
}

export interface FieldOptions {
  description?: string;
  optional?: boolean;
}

function fieldOf(
  expected: string,
  validate: (value: unknown) => boolean,
  schema: object,
  { description, optional }: FieldOptions,
): PropertyDecorator {
  const defaultMessage = ({ value }: { value: unknown } = { value: undefined }): string =>
    value === undefined ? `is missing. Give ${expected}.` : `${quote(value)} is not ${expected}.`;
  return applyDecorators(
    ValidateBy({ name: 'field', validator: { validate, defaultMessage } }),
    ...(optional
      ? [IsOptional(), ApiPropertyOptional({ description, ...schema })]
      : [ApiProperty({ description, ...schema })]),
  );
}

// Each of these checks a DTO's field and describes it for OpenAPI.

export function MonthField(options: FieldOptions = {}): PropertyDecorator {
  const isValid = (value: unknown): boolean => typeof value === 'string' && isMonth(value);
  return fieldOf(
    'a month, such as 2024-01',
    isValid,
    { type: String, pattern: '^\\d{4}-\\d{2}$', example: '2024-01' },
    options,
  );
}

export function DateField(options: FieldOptions = {}): PropertyDecorator {
  const isValid = (value: unknown): boolean => typeof value === 'string' && isDate(value);
  return fieldOf('a date, such as 2024-01-31', isValid, { type: String, format: 'date' }, options);
}

export function TextField({
  maxLength = 200,
  ...options
}: FieldOptions & { maxLength?: number } = {}): PropertyDecorator {
  const isValid = (value: unknown): boolean =>
    typeof value === 'string' && value !== '' && value.length <= maxLength;
  return fieldOf(
    `a text of up to ${maxLength} characters`,
    isValid,
    { type: String, minLength: 1, maxLength },
    options,
  );
}

export function ChoiceField(choices: readonly string[], options: FieldOptions = {}): PropertyDecorator {
  const isValid = (value: unknown): boolean => choices.includes(value as string);
  return fieldOf(`one of ${choices.join(', ')}`, isValid, { type: String, enum: choices }, options);
}

export function WholeField(minimum: number, maximum: number, options: FieldOptions = {}): PropertyDecorator {
  const isValid = (value: unknown): boolean =>
    typeof value === 'number' && value >= minimum && value <= maximum;
  return applyDecorators(
    Transform(({ value }: { value: unknown }) =>
      typeof value === 'string' && /^-?\d{1,15}$/.test(value) ? Number(value) : value,
    ),
    fieldOf(
      `a whole number from ${minimum} to ${maximum}`,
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
      'true or false',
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
    throw new Refusal(
      'This takes no body. Any option that it has, such as ?dryRun=true, goes in the address.',
    );
}
