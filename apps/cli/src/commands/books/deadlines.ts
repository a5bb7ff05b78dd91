import { type Deadline, icalendarOf, listDeadlines } from '@porteo/ledger';
import { grouped } from '@porteo/messages';
import { columns } from '../../terminal/columns';
import { type BooksOptions, printFromBooks } from './open-books';

export function deadlines(path: string, options: BooksOptions): Promise<void> {
  return printFromBooks(path, options, async (ledger, id) => {
    const list = await listDeadlines(ledger, [id], options.asOf);
    if (options.ics) return icalendarOf(list, ledger.journal.now());
    if (options.json) return `${JSON.stringify(list, null, 2)}\n`;
    return `Overdue\n${tableOf(list, 'overdue')}\n\nUpcoming\n${tableOf(list, 'upcoming')}\n`;
  });
}

function tableOf(list: readonly Deadline[], wanted: Deadline['status']): string {
  const rows = list
    .filter(({ status }) => status === wanted)
    .map(({ dueDate, daysLeft, amount, clause, description }) => [
      dueDate,
      String(Math.abs(daysLeft)),
      grouped(amount ?? ''),
      clause,
      description,
    ]);
  const days = wanted === 'overdue' ? 'Days late' : 'Days left';
  return rows.length > 0 ? columns(['Due', days, 'Pesos', 'Clause', 'What'], rows) : '  None.';
}
