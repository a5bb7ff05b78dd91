import type { Statement } from '@porteo/regulation';
import { statementFileName } from '../files/names';

/** `rio-claro-2024-07-formato-cfe.xlsx` */
export function cfeLayoutFileName(statement: Pick<Statement, 'contract' | 'month'>, version = 1): string {
  return statementFileName(statement, 'xlsx', version).replace(/\.xlsx$/, '-formato-cfe.xlsx');
}
