import { at, Refusal } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';

/** A name in quotes, a comma, the slash that begins a comment, a bare value, or a quote that nothing closes. */
const TOKEN = /'[^']*'|"[^"]*"|[,/]|[^\s,/'"]+|['"]/g;
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d{1,2})?$/i;
const MAX_NUMBER_LENGTH = 40;
const MAX_NAME_LENGTH = 40;

/** One line of a RAW file. Commas or blanks separate its values, and a value that is left out has its default. */
export class RawLine {
  readonly values: string[] = [];
  readonly comment: string = '';

  constructor(
    text: string,
    readonly line: number,
  ) {
    let afterValue = false;
    for (const { 0: token, index } of text.matchAll(TOKEN)) {
      if (token === '/') {
        this.comment = text.slice(index + 1);
        break;
      }
      if (token === "'" || token === '"') this.refuse(message('raw-quote-unclosed'));
      if (token !== ',') this.values.push(token);
      else if (!afterValue) this.values.push('');
      afterValue = token !== ',';
    }
  }

  /** Its values under these names, which are those of the PSS/E manual. */
  as(fields: readonly string[]): RawRecord {
    return new RawRecord(this, fields);
  }

  refuse(fault: Message): never {
    throw new Refusal(at(message('at-line', { line: this.line }), fault));
  }
}

export class RawRecord {
  readonly line: number;

  constructor(
    private readonly source: RawLine,
    private readonly fields: readonly string[],
  ) {
    this.line = source.line;
  }

  text(field: string): string {
    return this.valueOf(field)
      .replace(/^['"]|['"]$/g, '')
      .replace(/\p{Cc}/gu, ' ')
      .trim()
      .slice(0, MAX_NAME_LENGTH)
      .trim();
  }

  /** A field with no `byDefault` is required. */
  number(field: string, byDefault?: number): number {
    const value = this.valueOf(field);
    if (value === '') return byDefault ?? this.refuse(message('raw-field-missing', { field }));
    if (value.length > MAX_NUMBER_LENGTH || !NUMBER.test(value))
      this.refuse(message('raw-not-a-number', { field, value }));
    return Number(value.replace(/d/i, 'e'));
  }

  positive(field: string, byDefault?: number): number {
    const value = this.number(field, byDefault);
    return value > 0 ? value : this.refuse(message('raw-not-positive', { field, value }));
  }

  code(field: string, codes: readonly number[], byDefault = 1): number {
    const value = this.number(field, byDefault);
    return codes.includes(value) ? value : this.refuse(message('raw-unknown-code', { field, value, codes }));
  }

  isInService(): boolean {
    return this.code('STAT', [0, 1]) === 1;
  }

  refuse(fault: Message): never {
    return this.source.refuse(fault);
  }

  /** Empty too where this version of the format has no such field. */
  private valueOf(field: string): string {
    return this.source.values[this.fields.indexOf(field)] ?? '';
  }
}
