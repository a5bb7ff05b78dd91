import { at, Refusal } from '@porteo/kernel';
import { message, type Place } from '@porteo/messages';
import { type Limits, tooLarge } from '../limits';
import type { RowVisitor, Shortcut } from './grid';

/**
 * Splits delimited text into rows, a piece at a time. Beyond RFC 4180 it takes spaces around quotes, as
 * meters write them, keeps each row's line number, and bounds what an unclosed quote can swallow.
 */
export class RowSplitter {
  private rest = '';
  private line = 1;
  private readonly opening = / *=?"/y;
  private readonly closing: RegExp;

  constructor(
    private readonly name: string,
    private readonly separator: string,
    private readonly limits: Limits,
    private readonly visit: RowVisitor,
    private readonly shortcut?: Shortcut,
  ) {
    this.closing = new RegExp(` *(?=[${separator}\\n]|$)`, 'y');
  }

  /** Returns `false` once the visitor has asked to stop. */
  push(piece: string, isLast: boolean): boolean {
    // Joining, unlike +, gives a flat string, which is quicker to search and slice.
    const text = [this.rest, piece, isLast ? '\n' : ''].join('');
    const end = this.splitRows(text);
    if (end < 0) return false;
    this.rest = text.slice(end);
    this.checkSize(this.rest.length, 0);
    if (isLast && this.rest !== '') {
      throw new Refusal(at(this.place, message('quote-never-closed')));
    }
    return true;
  }

  /** Visits the whole rows of `text`. Returns where they end, or -1 if the visitor stopped. */
  private splitRows(text: string): number {
    const { separator, shortcut } = this;
    let at = 0;
    let quoteAt = find(text, '"', 0);
    let separatorAt = find(text, separator, 0);
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', at)) {
      const line = this.line;
      const from = at;
      const cells: string[] = [];
      if (quoteAt < end) {
        end = this.splitQuoted(text, at, cells);
        if (end < 0) break;
        quoteAt = find(text, '"', end);
        separatorAt = find(text, separator, end);
      } else {
        for (; separatorAt < end; separatorAt = find(text, separator, at)) {
          cells.push(text.slice(at, separatorAt).trim());
          at = separatorAt + 1;
        }
        cells.push(text.slice(at, end).trim());
      }
      at = end + 1;
      this.checkSize(end - from, cells.length);
      this.line++;
      if (this.visit(cells, line) === false) return -1;
      if (!shortcut) continue;
      at = shortcut.follow(text, from, at, line);
      if (shortcut.rows === 0) continue;
      this.line += shortcut.rows - 1;
      this.checkSize(0, 0);
      this.line++;
      separatorAt = find(text, separator, at);
    }
    return at;
  }

  private get place(): Place {
    return [this.name, message('at-row', { row: this.line })];
  }

  private checkSize(characters: number, columns: number): void {
    const { limits } = this;
    if (characters > limits.rowCharacters) {
      throw tooLarge(this.place, message('row-too-long', { limit: limits.rowCharacters }));
    }
    if (columns > limits.columns)
      throw tooLarge(this.place, message('table-too-many-columns', { limit: limits.columns }));
    if (this.line > limits.rows + 1)
      throw tooLarge(this.name, message('table-too-many-rows', { limit: limits.rows }));
  }

  /** Fills `cells` and returns where the row ends, or -1 where it goes on past the text. */
  private splitQuoted(text: string, from: number, cells: string[]): number {
    let breaks = 0;
    for (let at = from; ; at++) {
      const open = endOfMatch(this.opening, text, at);
      const close = open < 0 ? -1 : closingQuote(text, open);
      if (open >= 0 && close < 0) return -1;
      const after = open < 0 ? -1 : endOfMatch(this.closing, text, close + 1);
      if (after >= 0) {
        const inside = text.slice(open, close);
        if (inside.includes('\n')) breaks += inside.split('\n').length - 1;
        cells.push(inside.replaceAll('""', '"').trim());
        at = after;
      } else {
        const start = at;
        while (at < text.length && text[at] !== this.separator && text[at] !== '\n') at++;
        cells.push(text.slice(start, at).trim());
      }
      if (at >= text.length) return -1;
      if (text[at] === '\n') {
        this.line += breaks;
        return at;
      }
    }
  }
}

/** Where `mark` next is, or the end of the text. */
function find(text: string, mark: string, from: number): number {
  const { length } = text;
  const at = text.indexOf(mark, from);
  return at < 0 ? length : at;
}

function endOfMatch(sticky: RegExp, text: string, at: number): number {
  sticky.lastIndex = at;
  return sticky.test(text) ? sticky.lastIndex : -1;
}

function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}
