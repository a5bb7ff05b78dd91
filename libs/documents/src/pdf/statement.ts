import { type MonthReport, statusOf } from '../report/report';
import { hasManyLoads } from '../report/size';
import { monthName } from '../spanish/names';
import { bank } from './bank';
import { sectionsBySocio } from './by-socio';
import { cover, payments } from './cover';
import { energies, monthAtAGlance } from './energy';
import { deadlines, documents, estimates, findings } from './follow-up';
import { margins, openPages } from './frame';
import { sectionsInBrief } from './in-brief';
import { lines, workings } from './lines';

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
  const { contract, month, socios } = report.statement;
  const status = statusOf(report);
  const pages = openPages(`Estado de cuenta de ${contract}, ${monthName(month)}`, report);
  cover(pages, report, status);
  if (socios) sectionsBySocio(pages, report);
  else if (hasManyLoads(report.terms))
    for (const section of [payments, monthAtAGlance, sectionsInBrief]) section(pages, report);
  else for (const section of SECTIONS) section(pages, report);
  return pages.finish((page, count) => margins(pages, { month, whose: contract }, status, page, count));
}
