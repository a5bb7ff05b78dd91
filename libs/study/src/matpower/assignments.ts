import { at, Refusal } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { type Line, linesOf } from './lines';
import { constantOf } from './numbers';

export interface Row {
  line: number;
  cells: number[];
}

/** The constants that a file assigns, by name. A scalar is one row of one cell. */
export interface Assignments {
  /** `mpc.` in format 2, and nothing in format 1, whose matrices are variables of their own. */
  prefix: string;
  values: Map<string, Row[]>;
}

const HEADER = /^function\s+(?:(\w+)|\[([\w\s,]*)\])\s*=\s*[\w.-]+\s*(?:\([^)]*\))?/;
const ASSIGNMENT = /^([A-Za-z][\w.]*)\s*=\s*/;
/** These only name the columns. What then uses the names is the statement to point at. */
const COLUMN_NAMES = /^(?:define_constants|\[[\w\s,]*\]\s*=\s*idx_\w+)\b/;
const CONTROL_WORD = /\b(?:if|else|elseif|for|while|switch|try|end|endif)\b/;
const STATEMENT_END = /^\s*(?:[;,]|$)/;

/** Reads assignments of constants, and refuses every other statement, since it might change them. */
export function readAssignments(text: string): Assignments {
  return new Reader(linesOf(text)).read();
}

class Reader {
  private readonly values = new Map<string, Row[]>();
  private prefix: string | undefined;
  private at = -1;
  /** What is still unread of the current line. */
  private rest = '';

  constructor(private readonly lines: readonly Line[]) {}

  read(): Assignments {
    while (this.nextStatement() && !this.take(/^(?:return|endfunction|end)\b/)) {
      if (this.header() || this.take(COLUMN_NAMES) || this.switchedOffBlock()) continue;
      const name = this.take(ASSIGNMENT)?.[1] ?? this.refuseCode();
      this.values.set(name, this.value(name));
      if (!this.take(STATEMENT_END)) this.refuseCode();
    }
    return { prefix: this.prefix ?? (this.values.has('bus') ? '' : 'mpc.'), values: this.values };
  }

  private header(): boolean {
    const header = this.prefix === undefined && this.take(HEADER);
    if (!header) return false;
    const outputs = (header[1] ?? header[2]!).trim();
    this.prefix = /^\w+$/.test(outputs) ? `${outputs}.` : '';
    return true;
  }

  /** Passes over `if flag … end` where the file has set `flag = 0`, as case8387pegase does. */
  private switchedOffBlock(): boolean {
    const flag = this.values.get(/^if\s+(\w+)\s*$/.exec(this.rest)?.[1] ?? '');
    if (flag?.[0]?.cells[0] !== 0) return false;
    while (this.nextLine()) {
      if (this.take(/^\s*end(?:if)?\b/)) return true;
      if (CONTROL_WORD.test(this.rest)) break;
    }
    return this.refuseCode();
  }

  private value(name: string): Row[] {
    if (this.take(/^\[/)) return this.matrix(name);
    if (this.take(/^\{/)) this.enclosed(name, '}', () => undefined);
    else if (!this.take(/^(?:'')+/)) {
      const scalar = constantOf(this.take(/^[^;,]*/)![0].trim()) ?? this.refuseCode();
      return [{ line: this.lineNumber, cells: [scalar] }];
    }
    return [];
  }

  private matrix(name: string): Row[] {
    const rows: Row[] = [];
    this.enclosed(name, ']', (code) => {
      for (const text of code.split(';')) {
        const cells = this.cells(name, text.trim());
        if (cells.length > 0) rows.push({ line: this.lineNumber, cells });
      }
    });
    return rows;
  }

  private cells(name: string, text: string): number[] {
    if (/\d,\d/.test(text) && /[^\s,]\s+[^\s,]/.test(text)) {
      this.refuse(message('matpower-decimal-commas', { matrix: name, row: text }));
    }
    const cells: number[] = [];
    for (const cell of text.split(/[\s,]+/)) {
      if (cell === '') continue;
      cells.push(
        constantOf(cell) ?? this.refuse(message('matpower-not-a-number', { matrix: name, value: cell })),
      );
    }
    return cells;
  }

  private enclosed(name: string, closer: string, visit: (code: string) => void): void {
    const opened = this.lineNumber;
    do {
      const end = this.rest.indexOf(closer);
      if (end < 0 && this.rest.includes('=')) break;
      visit(end < 0 ? this.rest : this.rest.slice(0, end));
      if (end < 0) continue;
      this.rest = this.rest.slice(end + 1);
      return;
    } while (this.nextLine());
    this.refuse(message('matpower-matrix-unclosed', { matrix: name, closer }), opened);
  }

  private nextStatement(): boolean {
    do this.take(/^[\s;,]+/);
    while (this.rest === '' && this.nextLine());
    return this.rest !== '';
  }

  private nextLine(): boolean {
    if (this.at + 1 >= this.lines.length) return false;
    this.rest = this.lines[++this.at]!.code;
    return true;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  private get lineNumber(): number {
    return this.lines[this.at]!.number;
  }

  private refuseCode(): never {
    return this.refuse(message('matpower-not-data', { statement: this.lines[this.at]!.code.trim() }));
  }

  private refuse(fault: Message, line = this.lineNumber): never {
    throw new Refusal(at(message('at-line', { line }), fault));
  }
}
