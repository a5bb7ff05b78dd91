import { Decimal, didYouMean, pesosText, Refusal } from '@porteo/kernel';
import type { Account, Dispute } from '@porteo/ledger';
import { grouped, quote } from '@porteo/messages';
import { columns } from '../../terminal/columns';
import { plain } from '../../terminal/progress';
import { type BooksOptions, printFromBooks } from './open-books';

export function accounts(path: string, options: BooksOptions): Promise<void> {
  return printFromBooks(path, options, async (ledger, id) => {
    const { party } = options;
    const all = await ledger.accounts.list(id, options.asOf);
    const shown = all.filter((account) => account.party === (party ?? account.party));
    if (shown.length === 0) {
      const hint = didYouMean(
        party!,
        all.map((account) => account.party),
      );
      throw new Refusal({ where: '--party', message: `${quote(party)} has no account under ${id}.${hint}` });
    }
    const disputes = await ledger.accounts.disputes(id);
    if (options.json) return `${JSON.stringify({ accounts: shown, disputes }, null, 2)}\n`;
    const sections = [
      `Balances, pesos with IVA\n${balancesTable(shown)}`,
      ...(party === undefined ? [] : [documentsSection(shown[0]!), paymentsSection(shown[0]!)]),
      disputes.length > 0 && `Disputes\n${disputes.map(disputeText).join('\n')}`,
      party === undefined && "A party's documents and payments: add --party NAME.",
    ];
    return `${sections.filter(Boolean).join('\n\n')}\n`;
  });
}

function balancesTable(all: readonly Account[]): string {
  return columns(
    ['Party', 'Owes', 'Of it overdue', 'Is owed', 'Balance'],
    all.map(({ party, owes, overdue, isOwed, balance }) => [
      party,
      ...[owes, overdue, isOwed, balance].map(grouped),
    ]),
  );
}

function documentsSection({ documents }: Account): string {
  const rows = documents.map(({ month, number, payer, total, outstanding, payBy, status, disputed }) => [
    month,
    number,
    payer,
    ...[total, pesosText(new Decimal(total).minus(outstanding)), outstanding].map(grouped),
    payBy,
    disputed ? `${status}, disputed` : status,
  ]);
  const header = ['Month', 'Number', 'Payer', 'Total', 'Settled', 'Left', 'Pay by', 'Status'];
  return `Documents\n${rows.length > 0 ? columns(header, rows) : '  None.'}`;
}

function paymentsSection({ payments }: Account): string {
  const rows = payments.map(({ date, kind, from, to, amount, applied }) => [
    ...[date, kind, from, to, grouped(amount)],
    applied.map(({ number }) => number).join(', '),
  ]);
  return `Payments\n${rows.length > 0 ? columns(['Date', 'Kind', 'From', 'To', 'Amount', 'Documents'], rows) : '  None.'}`;
}

function disputeText({ id, number, raisedOn, late, reason, status, resolvedOn, agreed }: Dispute): string {
  const amounts = agreed.map(
    ({ code, point, amount }) => `${code}${point ? ` of ${point}` : ''} at ${grouped(amount)}`,
  );
  const outcome = [resolvedOn ? `${status} on ${resolvedOn}` : status, ...amounts].join(', ');
  return `  ${id}: ${number}, raised ${late ? 'late ' : ''}on ${raisedOn}, ${outcome}.\n    ${plain(reason)}`;
}
