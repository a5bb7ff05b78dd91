import { type Deadline, icalendarOf, listDeadlines } from '@porteo/ledger';
import { grouped } from '@porteo/messages';
import { table, titled } from '../../terminal/columns';
import { inLanguage, jsonText } from '../../terminal/language';
import { type BooksOptions, printFromBooks } from './open-books';

export function deadlines(path: string, options: BooksOptions): Promise<void> {
  return printFromBooks(path, options, async (ledger, id) => {
    const list = await listDeadlines(ledger, [id], options.asOf, { own: options.own });
    if (options.ics) return icalendarOf(list, ledger.journal.now());
    if (options.json) return `${jsonText(list)}\n`;
    return `${tableOf(list, 'overdue')}\n\n${tableOf(list, 'upcoming')}\n`;
  });
}

function tableOf(list: readonly Deadline[], wanted: Deadline['status']): string {
  const rows = inLanguage(list)
    .filter(({ status }) => status === wanted)
    .map(({ dueDate, daysLeft, amount, clause, description }) => [
      dueDate,
      String(Math.abs(daysLeft)),
      grouped(amount ?? ''),
      clause,
      description,
    ]);
  const days = wanted === 'overdue' ? 'days-late' : 'days-left';
  return titled(wanted, table(['due', days, 'pesos', 'clause', 'what'], rows));
}
