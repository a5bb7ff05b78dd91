import { foldName } from '@porteo/kernel';
import { type LineCode, LINE_KINDS } from '../statement/lines';

/** What a statement's lines and points may be called, beside their codes, English titles and ids. */
export interface Vocabulary {
  lineTitle?: (code: LineCode) => string;
  pointName?: (id: string) => string | undefined;
  pointRpu?: (id: string) => string | undefined;
}

/** What a label names. `point` is the rest of a title such as "Losses below 69 kV, acero". */
interface NamedLine {
  code: LineCode;
  point?: string;
}

const TOTAL =
  /^((sub ?|gran |grand |importe )?total(es)?( a pagar| due| general| (con|sin|antes de) iva| del mes)?|suma|(i ?v ?a|vat)( (al )?\d+( \d+)?)?)$/;
/** What CFE's bills call the lines. */
const BILL_TITLES: Partial<Record<LineCode, string[]>> = {
  STAMP: ['estampilla', 'cargo por porteo estampilla'],
  NS_ENERGY: ['energía', 'cargo por energía'],
  NS_FIXED: ['cargo fijo'],
  NS_DEMAND: ['capacidad', 'demanda', 'cargo por capacidad', 'cargo por demanda', 'demanda facturable'],
  NS_DISTRIBUTION: ['distribución', 'cargo por distribución'],
  NS_POWER_FACTOR: ['factor de potencia', 'cargo factor de potencia', 'bonificación factor de potencia'],
};
/** As the estado de cuenta marks a line. */
const MARK = /\((acordado|estimado)\)$/i;

/** A label without its case, accents and punctuation. */
export function bareLabel(label: string): string {
  return foldName(label)
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

/** A subtotal, the IVA or a total: no charge, but what follows from them. */
export function isTotalLabel(label: string): boolean {
  return TOTAL.test(bareLabel(label));
}

/** Reads the other party's words for our lines and points. It matches whole names, and never the nearest one. */
export class Labels {
  private readonly lines = new Map<string, LineCode>();
  private readonly points = new Map<string, Set<string>>();

  constructor(ids: readonly string[], { lineTitle, pointName, pointRpu }: Vocabulary) {
    for (const code of Object.keys(LINE_KINDS) as LineCode[]) {
      for (const label of [code, ...(BILL_TITLES[code] ?? [])]) this.lines.set(bareLabel(label), code);
      for (const title of [LINE_KINDS[code].title, lineTitle?.(code) ?? code])
        for (const label of [title, `${title} ${code}`, `${code} ${title}`])
          this.lines.set(bareLabel(label), code);
    }
    for (const id of ids) {
      const [name, rpu] = [pointName?.(id), pointRpu?.(id)];
      const named = name === undefined ? [] : [name, `${name} (${id})`];
      for (const label of [id, ...named, ...(rpu ? [rpu] : [])].map(foldName))
        this.points.set(label, (this.points.get(label) ?? new Set<string>()).add(id));
    }
  }

  line(label: string): NamedLine | undefined {
    const unmarked = label.replace(MARK, '');
    const code = this.lines.get(bareLabel(unmarked));
    if (code) return { code };
    const [title = '', ...rest] = unmarked.split(',');
    const withPoint = this.lines.get(bareLabel(title));
    return withPoint && { code: withPoint, point: rest.join(',').trim() };
  }

  /** Nothing for a name that no point has, or that two have. */
  point(label: string): string | undefined {
    if (this.points.get(foldName(label))?.has(label)) return label;
    const [id, other] = this.points.get(foldName(label)) ?? [];
    return other === undefined ? id : undefined;
  }
}
