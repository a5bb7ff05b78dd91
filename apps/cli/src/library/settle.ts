import type { Schemas } from '@porteo/client';
import { at, isDate, isMonth, type Month, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { withSettledCase } from '../commands/settle';
import { inLanguage } from '../terminal/language';
import { type Listening, withListener } from './listening';

/** A month's statement with its invoices, as the API gives it too. */
export type Statement = Schemas['Statement'];

export interface SettleOptions extends Listening {
  /** The last month, such as `2025-06`. By default, the last that the source's readings reach the end of. */
  through?: Month;
  /** Fills gaps in the readings, instead of refusing them. */
  estimate?: boolean;
  /** The invoices' day of issue, such as `2025-07-03`. */
  issueDate?: string;
}

/**
 * What `porteo settle FOLDER --json` prints. It stores nothing.
 * @throws Refusal naming each file, row or field that is wrong or missing.
 */
export async function settle(folder: string, options: SettleOptions = {}): Promise<Statement[]> {
  return withListener(folder, options, ['through', 'estimate', 'issueDate'], () => {
    const { through, estimate, issueDate } = options;
    check('through', through, typeof through === 'string' && isMonth(through), 'a-month-such-as');
    check('estimate', estimate, typeof estimate === 'boolean', 'a-boolean');
    check('issueDate', issueDate, typeof issueDate === 'string' && isDate(issueDate), 'a-date-such-as');
    return withSettledCase(folder, { through, estimate, issueDate, json: true }, async ({ statements }) => {
      const copies: Statement[] = [];
      for await (const each of statements)
        copies.push(JSON.parse(JSON.stringify(inLanguage(each))) as Statement);
      return copies;
    });
  });
}

function check(
  name: string,
  value: unknown,
  isValid: boolean,
  expected: 'a-month-such-as' | 'a-boolean' | 'a-date-such-as',
): void {
  if (value !== undefined && !isValid)
    throw new Refusal(at(name, message('field-is-not', { value, expected: message(expected) })));
}
