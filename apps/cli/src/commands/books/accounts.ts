import { at, Decimal, pesosText, Refusal, suggestion } from '@porteo/kernel';
import type { Account, Dispute } from '@porteo/ledger';
import { grouped, message } from '@porteo/messages';
import { lineOfPoint } from '../../terminal/billing-tables';
import { table, titled } from '../../terminal/columns';
import { cell, type Heading, jsonText, say } from '../../terminal/language';
import { plain } from '../../terminal/progress';
import { type BooksOptions, printFromBooks } from './open-books';

export function accounts(path: string, options: BooksOptions): Promise<void> {
  return printFromBooks(path, options, async (ledger, id) => {
    const { party, own } = options;
    const all = await ledger.accounts.list(id, options.asOf, { own });
    const shown = all.filter((account) => account.party === (party ?? account.party));
    if (shown.length === 0) {
      const hint = suggestion(
        party!,
        all.map((account) => account.party),
      );
      throw new Refusal(at('--party', message('party-has-no-account', { party, contract: id, hint })));
    }
    const disputes = await ledger.accounts.disputes(id, { own });
    if (options.json) return `${jsonText({ accounts: shown, disputes })}\n`;
    const sections = [
      titled('balances', balancesTable(shown)),
      ...(party === undefined ? [] : [documentsSection(shown[0]!), paymentsSection(shown[0]!)]),
      disputes.length > 0 && titled('disputes', disputes.map(disputeText).join('\n')),
      party === undefined && say('accounts-party-tip'),
    ];
    return `${sections.filter(Boolean).join('\n\n')}\n`;
  });
}

function balancesTable(all: readonly Account[]): string {
  return table(
    ['party', 'owes', 'of-it-overdue', 'is-owed', 'balance'],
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
    disputed ? `${cell(status)}, ${cell('disputed')}` : cell(status),
  ]);
  const header: Heading[] = ['month', 'number', 'payer', 'total', 'settled', 'left', 'pay-by', 'status'];
  return titled('documents', table(header, rows));
}

function paymentsSection({ payments }: Account): string {
  const rows = payments.map(({ date, kind, from, to, amount, applied }) => [
    ...[date, cell(kind), from, to, grouped(amount)],
    applied.map(({ number }) => number).join(', '),
  ]);
  return titled('payments', table(['date', 'kind', 'from', 'to', 'amount', 'documents'], rows));
}

function disputeText({ id, number, raisedOn, late, reason, status, resolvedOn, agreed }: Dispute): string {
  const amounts = agreed.map(({ code, point, amount }) =>
    say('agreed-amount', { line: lineOfPoint(code, point), amount }),
  );
  const outcome = [
    resolvedOn ? say('dispute-resolved-on', { status, date: resolvedOn }) : cell(status),
    ...amounts,
  ].join(', ');
  return `  ${id}: ${number}, ${say(late ? 'dispute-raised-late-on' : 'dispute-raised-on', { date: raisedOn })}, ${outcome}.\n    ${plain(reason)}`;
}
