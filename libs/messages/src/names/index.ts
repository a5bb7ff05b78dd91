import type { Language } from '../language';
import type { Wording } from '../wording';
import * as cfeStatement from './cfe-statement';
import * as advice from './advice';
import * as contract from './contract';
import * as energies from './energies';
import * as findings from './findings';
import * as formulaInputs from './formula-inputs';
import * as lines from './lines';
import * as loadTable from './load-table';
import * as terminal from './terminal';
import * as service from './service';
import * as study from './study';
import * as studyReport from './study-report';

/** What the values of each enumeration are called. A table's name is also a format of the templates. */
export const NAMES = {
  ...cfeStatement,
  ...advice,
  ...contract,
  ...energies,
  ...findings,
  ...formulaInputs,
  ...lines,
  ...loadTable,
  ...service,
  ...terminal,
  ...study,
  ...studyReport,
};

export type NameTable = keyof typeof NAMES;
export type NameIn<Table extends NameTable> = keyof (typeof NAMES)[Table] & string;

/** A value that has no name in the table does not compile. */
export function nameOf<Table extends NameTable>(
  table: Table,
  key: NameIn<Table>,
  language: Language,
): string {
  return nameOrKey(table, key, language);
}

export function hasName<Table extends NameTable>(table: Table, key: string): key is NameIn<Table> {
  return Object.hasOwn(NAMES[table], key);
}

/** For a value that was read from a store or an answer, and may be a later release's. */
export function nameOrKey(table: NameTable, key: string, language: Language): string {
  const names: Record<string, Wording> = NAMES[table];
  return Object.hasOwn(names, key) ? names[key]![language] : key;
}
