import { documentsOf, type MonthReport, type Status, statusOf } from '../report/report';
import { shortened } from '../spanish/format';
import { monthName } from '../spanish/names';
import { bank } from './bank';
import { cover, payments } from './cover';
import { energies, monthAtAGlance } from './energy';
import { deadlines, documents, estimates, findings } from './follow-up';
import { lines, workings } from './lines';
import { BOTTOM, COLORS, LEFT, Pages, TOP, WIDTH } from './pages';

const SECTIONS = [
  payments,
  monthAtAGlance,
  findings,
  lines,
  energies,
  bank,
  estimates,
  documents,
  deadlines,
  workings,
];

export function writePdf(report: MonthReport): Promise<Buffer> {
  const { contract, month } = report.statement;
  const status = statusOf(report);
  // Dated by its content and not by the clock, so that the same month gives the same bytes.
  const dates = [`${month}-01`, ...documentsOf(report).map(({ issueDate }) => issueDate)].sort();
  const date = new Date(report.terms.clock.startOfDay(dates.at(-1)!));
  const pages = new Pages(`Estado de cuenta de ${contract}, ${monthName(month)}`, date);
  cover(pages, report, status);
  for (const section of SECTIONS) section(pages, report);
  return pages.finish((page, count) => margins(pages, report, status, page, count));
}

/** Any page may be read on its own, so each says whose it is and whether it is final. */
function margins(
  pages: Pages,
  { statement }: MonthReport,
  status: Status,
  page: number,
  count: number,
): void {
  const small = { size: 7.5, color: COLORS.muted };
  if (page > 1) {
    const title = `Estado de cuenta · ${monthName(statement.month)} · ${shortened(statement.contract, 40)}`;
    const emphasis = status.caution ? { bold: true, color: COLORS.caution } : {};
    pages.line(pages.wrap(title, WIDTH - 120, small)[0]!, LEFT, TOP - 28, WIDTH, small);
    pages.line(status.label, LEFT, TOP - 28, WIDTH, { ...small, ...emphasis, align: 'right' });
    pages.rule(TOP - 15);
  }
  pages.rule(BOTTOM + 12);
  pages.line('Elaborado con Porteo. No es un comprobante fiscal.', LEFT, BOTTOM + 18, WIDTH, small);
  pages.line(`Página ${page} de ${count}`, LEFT, BOTTOM + 18, WIDTH, { ...small, align: 'right' });
}
