import type { Month } from '@porteo/kernel';
import { type BillingReport, documentsOf, type Status } from '../report/report';
import { shortened } from '../spanish/format';
import { monthName } from '../spanish/names';
import { BOTTOM, COLORS, LEFT, Pages, TOP, WIDTH } from './pages';
import { table } from './table';

/** Dated by its content and not by the clock, so that the same month gives the same bytes. */
export function openPages(title: string, report: BillingReport): Pages {
  const dates = [
    `${report.statement.month}-01`,
    ...documentsOf(report).map(({ issueDate }) => issueDate),
  ].sort();
  return new Pages(title, new Date(report.terms.clock.startOfDay(dates.at(-1)!)));
}

export function masthead(pages: Pages, title: string, month: Month, whose: string): void {
  const style = { size: 22, bold: true, color: COLORS.brand };
  pages.line(title, LEFT, pages.y - 14, WIDTH, style);
  pages.line(monthName(month), LEFT, pages.y - 7, WIDTH, { ...style, size: 14, align: 'right' });
  pages.y += 16;
  pages.paragraph(whose, { size: 12, bold: true });
}

export function cautionBanner(pages: Pages, { label, caution }: Status): void {
  const banner = { bold: true, color: COLORS.caution, fill: COLORS.cautionTint };
  if (caution) table(pages, [{}], [{ cells: [`${label}. ${caution}`], ...banner }], 9.5);
}

/** Any page may be read on its own, so each says whose it is and whether it is final. */
export function margins(
  pages: Pages,
  { month, whose }: { month: Month; whose: string },
  status: Status,
  page: number,
  count: number,
): void {
  const small = { size: 7.5, color: COLORS.muted };
  if (page > 1) {
    const title = `Estado de cuenta · ${monthName(month)} · ${shortened(whose, 40)}`;
    const emphasis = status.caution ? { bold: true, color: COLORS.caution } : {};
    pages.line(pages.wrap(title, WIDTH - 120, small)[0]!, LEFT, TOP - 28, WIDTH, small);
    pages.line(status.label, LEFT, TOP - 28, WIDTH, { ...small, ...emphasis, align: 'right' });
    pages.rule(TOP - 15);
  }
  pages.rule(BOTTOM + 12);
  pages.line('Elaborado con Porteo. No es un comprobante fiscal.', LEFT, BOTTOM + 18, WIDTH, small);
  pages.line(`Página ${page} de ${count}`, LEFT, BOTTOM + 18, WIDTH, { ...small, align: 'right' });
}
