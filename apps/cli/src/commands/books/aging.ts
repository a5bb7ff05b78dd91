import type { AgedAccount } from '@porteo/ledger';
import { grouped } from '@porteo/messages';
import { columns, table, titled } from '../../terminal/columns';
import { heading, jsonText, say } from '../../terminal/language';
import { type BooksOptions, printFromBooks } from './open-books';

export function aging(path: string, options: BooksOptions): Promise<void> {
  return printFromBooks(path, options, async (ledger, id) => {
    const { asOf, accounts } = await ledger.accounts.aging(id, options);
    if (options.json) return `${jsonText({ asOf, accounts })}\n`;
    const header = [
      ...(['payer', 'payee', 'not-due'] as const).map(heading),
      '1-30',
      '31-60',
      '61-90',
      '>90',
      heading('in-favour'),
      heading('balance'),
    ];
    const rows = accounts.map(
      ({ party, payee, current, days1to30, days31to60, days61to90, over90, credit, balance }) => [
        party,
        payee,
        ...[current, days1to30, days31to60, days61to90, over90, credit, balance].map(grouped),
      ],
    );
    const balances = `${say('aging-title', { date: asOf })}\n${columns(header, rows)}\n`;
    return options.party === undefined ? balances : `${balances}\n${documentsSection(accounts)}\n`;
  });
}

function documentsSection(accounts: readonly AgedAccount[]): string {
  const rows = accounts
    .flatMap(({ documents }) => documents)
    .map(({ month, number, total, outstanding, payBy, daysLate }) => [
      month,
      number,
      grouped(total),
      grouped(outstanding),
      payBy,
      String(daysLate),
    ]);
  return titled('documents', table(['month', 'number', 'total', 'left', 'pay-by', 'days-late'], rows));
}
