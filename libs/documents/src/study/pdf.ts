import { faultText } from '@porteo/kernel';
import { grouped, nameOrKey } from '@porteo/messages';
import { type InterpretationEffect, type NetworkFindings, workingsIn } from '@porteo/study';
import { BOTTOM, COLORS, LEFT, Pages, TOP, WIDTH } from '../pdf/pages';
import { type Column, groupRow, type Row, table } from '../pdf/table';
import { inputsOf } from './inputs';
import type { StudyReport } from './report';
import { type ReportTable, StudyTables } from './tables';

const ELEMENTS_SHOWN = 25;
const CAUTION = { color: COLORS.caution, fill: COLORS.cautionTint };

const text = (width?: number): Column => ({ width });
const figure = (width: number): Column => ({ width, align: 'right' });

export function writePdf(report: StudyReport): Promise<Buffer> {
  return new StudyPdf(report).write();
}

class StudyPdf {
  private readonly tables: StudyTables;
  private readonly pages: Pages;

  constructor(private readonly report: StudyReport) {
    this.tables = new StudyTables(report.result, 'es');
    // Dated by its content and not by the clock, so that the same study gives the same bytes.
    this.pages = new Pages(this.title, new Date(`${report.study.pricesOf}-01T12:00:00Z`));
  }

  private get title(): string {
    return [this.tables.say('study-title'), this.report.study.name].filter(Boolean).join(' · ');
  }

  write(): Promise<Buffer> {
    const { pages, tables } = this;
    const { transmission, interpretations, comparison } = this.report.result;
    this.cover();
    if (comparison) {
      const compared = tables.comparison(comparison);
      pages.section(compared.title);
      pages.paragraph(compared.notes.join(' '));
      const marked = (at: number): Partial<Row> => (comparison.figures[at]!.agrees ? {} : CAUTION);
      this.draw(
        { ...compared, notes: [] },
        [text(), text(70), figure(78), figure(78), figure(72), text(62), text(50)],
        marked,
      );
    }
    if (transmission && interpretations) {
      this.interpretations(transmission, interpretations);
      this.network(transmission);
    }
    this.formulas();
    this.inputs();
    return pages.finish((page, count) => this.margins(page, count));
  }

  private cover(): void {
    const { pages, tables } = this;
    const { study, result } = this.report;
    pages.line(tables.say('study-title'), LEFT, pages.y - 14, WIDTH, {
      size: 22,
      bold: true,
      color: COLORS.brand,
    });
    pages.y += 16;
    if (study.name) pages.paragraph(study.name, { size: 12, bold: true });
    pages.note(tables.say('study-legal-basis', { month: study.pricesOf }));
    if (result.warnings.length > 0) {
      const rows = result.warnings.map((warning) => ({ cells: [faultText(warning, 'es')], ...CAUTION }));
      table(pages, [{}], [{ cells: [tables.say('study-warnings')], ...CAUTION, bold: true }, ...rows]);
    }
    pages.section(tables.say('study-result'));
    pages.paragraph(tables.verdict().join(' '), { size: 10, bold: true });
    this.titled(tables.convenio(), [text(), figure(100), text(90)]);
  }

  /** Each row says in words what its value means, since the value's own name is English. */
  private interpretations(findings: NetworkFindings, effects: readonly InterpretationEffect[]): void {
    const { pages, tables } = this;
    const content = tables.interpretations(findings, effects);
    const rows = content.rows.map(([name = '', ...figures], at) => {
      const effect = effects[at - 1];
      return [
        effect ? `${tables.interpretation(effect.name, effect.alternative)} [${name}]` : name,
        ...figures,
      ];
    });
    pages.section(content.title, 170);
    this.draw({ ...content, rows }, [text(), figure(68), figure(62), figure(76), figure(48), figure(70)]);
  }

  private network(findings: NetworkFindings): void {
    const { pages, tables } = this;
    pages.section(tables.say('study-network'), 110);
    this.titled(tables.loadFlows(findings), [text(70), text(), figure(90), figure(110)]);
    const lists = tables.elements(findings, ELEMENTS_SHOWN);
    for (const list of lists)
      this.titled(list, [text(), figure(30), text(66), figure(62), figure(62), figure(62), figure(84)]);
    if (lists.length === 0) pages.paragraph(tables.say('study-no-flow-changes'));
    pages.note(tables.say('study-elements-legend', { count: findings.elements.length }));
    this.titled(tables.lossChanges(findings), [
      figure(34),
      text(),
      figure(80),
      figure(90),
      figure(90),
      figure(70),
    ]);
  }

  private formulas(): void {
    const { pages, tables } = this;
    const { workings } = this.report.result;
    pages.section(tables.say('study-formulas'), 110);
    const [clause, concept, formula, value] = tables.headings('clause', 'concept', 'formula', 'value');
    const columns = [
      { header: clause, width: 60 },
      { header: concept, width: 112 },
      { header: formula },
      { header: value, ...figure(138) },
    ];
    workingsIn(workings, 'es').forEach(({ title, steps }, section) => {
      pages.heading(title, 60);
      const rows = steps.flatMap((step, at): Row[] => {
        const original = workings[section]!.steps[at]!;
        const given = Object.entries(step.inputs).map(
          ([name, input]) => `${name} = ${signed(grouped(input))}`,
        );
        const cells = [
          step.clause,
          tables.meaningOf(original.symbol),
          `${step.symbol} = ${step.formula}`,
          signed(tables.valueOf(original)),
        ];
        if (given.length === 0) return [{ cells, fill: COLORS.tint }];
        return [
          { cells, fill: COLORS.tint, keepWith: 1 },
          {
            cells: ['', `${tables.say('study-step-with')} ${given.join('; ')}`],
            size: 7.5,
            color: COLORS.muted,
          },
        ];
      });
      table(pages, columns, rows);
    });
    this.symbols();
  }

  /** Those that no formula defines. */
  private symbols(): void {
    const { pages, tables } = this;
    const steps = this.report.result.workings.flatMap((section) => section.steps);
    const baseOf = (symbol: string): string => symbol.split(' ')[0]!;
    const defined = new Set(steps.map(({ symbol }) => baseOf(symbol)));
    const given = new Set(steps.flatMap(({ inputs }) => Object.keys(inputs).map(baseOf)));
    const cells = [...given]
      .filter((symbol) => !defined.has(symbol) && tables.meaningOf(symbol))
      .map((symbol) => [nameOrKey('studyTerm', symbol, 'es'), tables.meaningOf(symbol)]);
    const half = Math.ceil(cells.length / 2);
    pages.heading(tables.say('study-symbols'));
    table(
      pages,
      [text(42), text(), text(42), text()],
      cells.slice(0, half).map((left, at) => [...left, ...(cells[half + at] ?? ['', ''])]),
      7.5,
    );
    if (this.report.study.transmission) pages.note(tables.say('study-symbols-legend'));
  }

  private inputs(): void {
    const { pages, tables } = this;
    const { study, files } = this.report;
    pages.section(tables.say('study-inputs'), 110);
    const listed = {
      title: tables.say('study-files'),
      header: [...tables.headings('file'), 'SHA-256'],
      notes: [],
    };
    if (files.length > 0)
      this.draw({ ...listed, rows: files.map(({ name, sha256 }) => [name, sha256]) }, [text(), text(320)]);
    const rows = inputsOf(study).flatMap(({ group, label, field, value }, at, all) => [
      ...(group === all[at - 1]?.group ? [] : [groupRow(group, 1)]),
      [label, typeof value === 'string' ? value : grouped(value.toFixed()), field],
    ]);
    const [concept, value, field] = tables.headings('concept', 'value', 'field');
    table(
      pages,
      [
        { header: concept },
        { header: value, ...figure(100) },
        { header: field, width: 200, color: COLORS.muted },
      ],
      rows,
      7.5,
    );
    if (study.transmission) pages.note(tables.say('study-inputs-legend'));
  }

  private titled(content: ReportTable, columns: Column[]): void {
    this.pages.heading(content.title);
    this.draw(content, columns);
  }

  private draw(
    { header, rows, notes }: ReportTable,
    columns: Column[],
    styleAt?: (row: number) => Partial<Row>,
  ): void {
    table(
      this.pages,
      columns.map((column, at) => ({ ...column, header: header[at] })),
      rows.map((cells, row) => ({
        cells: cells.map((cell, at) => (columns[at]!.align ? signed(cell) : cell)),
        ...styleAt?.(row),
      })),
    );
    for (const note of notes) this.pages.note(note);
  }

  private margins(page: number, count: number): void {
    const { pages, tables } = this;
    const small = { size: 7.5, color: COLORS.muted };
    if (page > 1) {
      pages.line(pages.wrap(this.title, WIDTH, small)[0]!, LEFT, TOP - 28, WIDTH, small);
      pages.rule(TOP - 15);
    }
    pages.rule(BOTTOM + 12);
    pages.line(tables.say('study-made-with'), LEFT, BOTTOM + 18, WIDTH, small);
    pages.line(tables.say('study-page', { page, count }), LEFT, BOTTOM + 18, WIDTH, {
      ...small,
      align: 'right',
    });
  }
}

/** With a true minus sign. */
function signed(figure: string): string {
  return figure.replace(/^-/, '−');
}
