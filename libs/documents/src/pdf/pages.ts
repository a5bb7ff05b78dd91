import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';

export const COLORS = {
  ink: '#1c2630',
  muted: '#5a6672',
  brand: '#123b5d',
  rule: '#cfd7de',
  tint: '#eef3f7',
  caution: '#8a4500',
  cautionTint: '#fff3df',
};

export interface TextStyle {
  size?: number;
  bold?: boolean;
  color?: string;
  align?: 'left' | 'center' | 'right';
}

// Letter paper, in points.
export const LEFT = 48;
export const WIDTH = 516;
export const TOP = 60;
export const BOTTOM = 736;

const BODY_SIZE = 8.5;
const LEADING = 1.3;

/** The standard PDF fonts have no − or Σ. Only the glyphs that are used are embedded. */
const FONTS = {
  regular: require.resolve('@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf'),
  bold: require.resolve('@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf'),
};

/** pdfkit has no public way to ask whether its font has a character. */
interface WithFont {
  _font: { font: { hasGlyphForCodePoint(codePoint: number): boolean } };
}

export function lineHeightOf({ size = BODY_SIZE }: TextStyle): number {
  return size * LEADING;
}

/** A document that is written from the top down. Text is wrapped here, so its height is known before it is drawn. */
export class Pages {
  readonly pdf: PDFKit.PDFDocument;
  y = TOP;
  private sections = 0;

  constructor(title: string, date: Date) {
    const info = { Title: title, Creator: 'Porteo', CreationDate: date };
    this.pdf = new PDFDocument({
      size: 'LETTER',
      margin: 0,
      // None: pdfkit would open a default font anew each time it was chosen by another name.
      font: '',
      bufferPages: true,
      lang: 'es-MX',
      displayTitle: true,
      info,
    });
    this.pdf.registerFont('regular', FONTS.regular).registerFont('bold', FONTS.bold);
  }

  /** Starts a page unless `height` fits on this one, and says whether it did. */
  keep(height: number): boolean {
    if (this.y + height <= BOTTOM || this.y === TOP) return false;
    this.pdf.addPage();
    this.y = TOP;
    return true;
  }

  widthOf(text: string, style: TextStyle): number {
    return this.use(style).widthOfString(text);
  }

  /** Breaks between words, and inside a word that is wider than the line. */
  wrap(text: string, width: number, style: TextStyle): string[] {
    const lines = [''];
    const append = (piece: string, glue: string): void => {
      const last = lines.at(-1)!;
      if (last === '') lines[lines.length - 1] = piece;
      else if (this.widthOf(last + glue + piece, style) <= width)
        lines[lines.length - 1] = last + glue + piece;
      else lines.push(piece);
    };
    for (const word of this.printable(text, style).split(' ')) {
      if (this.widthOf(word, style) <= width) append(word, ' ');
      else [...word].forEach((character, index) => append(character, index === 0 ? ' ' : ''));
    }
    return lines;
  }

  /** One line that is already wrapped, in a box that begins at `x`. */
  line(text: string, x: number, y: number, width: number, style: TextStyle = {}): void {
    if (text === '') return;
    const share = { left: 0, center: 0.5, right: 1 }[style.align ?? 'left'];
    const indent = share && share * (width - this.widthOf(text, style));
    this.use(style)
      .fillColor(style.color ?? COLORS.ink)
      .text(text, x + indent, y, { lineBreak: false });
  }

  paragraph(text: string, style: TextStyle = {}): void {
    for (const line of this.wrap(text, WIDTH, style)) {
      this.keep(lineHeightOf(style));
      this.line(line, LEFT, this.y, WIDTH, style);
      this.y += lineHeightOf(style);
    }
    this.y += 4;
  }

  note(text: string): void {
    this.paragraph(text, { size: 7.5, color: COLORS.muted });
  }

  /** A numbered heading with a bookmark. `room` is how much of what follows must share its page. */
  section(title: string, room = 70): void {
    if (!this.keep(room + 36)) this.y += 12;
    const numbered = `${++this.sections}. ${title}`;
    this.pdf.outline.addItem(numbered);
    this.paragraph(numbered, { size: 12, bold: true, color: COLORS.brand });
  }

  heading(title: string, room = 50): void {
    if (!this.keep(room + 20)) this.y += 4;
    this.paragraph(title, { size: 9.5, bold: true, color: COLORS.brand });
  }

  rule(y: number, color = COLORS.rule, x = LEFT, width = WIDTH): void {
    this.pdf
      .moveTo(x, y)
      .lineTo(x + width, y)
      .lineWidth(0.5)
      .stroke(color);
  }

  /** `decorate` draws on every page, once their number is known. */
  finish(decorate: (page: number, count: number) => void): Promise<Buffer> {
    const { count } = this.pdf.bufferedPageRange();
    for (let page = 1; page <= count; page++) {
      this.pdf.switchToPage(page - 1);
      decorate(page, count);
    }
    this.pdf.end();
    return buffer(this.pdf);
  }

  private use({ size = BODY_SIZE, bold }: TextStyle): PDFKit.PDFDocument {
    return this.pdf.font(bold ? 'bold' : 'regular').fontSize(size);
  }

  /** A character that the font lacks is spelt as its code point, so that two names never look alike. */
  private printable(text: string, style: TextStyle): string {
    const { font } = (this.use(style) as unknown as WithFont)._font;
    return text
      .normalize()
      .replace(/\s+/g, ' ')
      .replace(/[^ -~]/gu, (character) => {
        const codePoint = character.codePointAt(0)!;
        if (font.hasGlyphForCodePoint(codePoint) && !/\p{C}/u.test(character)) return character;
        return `[U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}]`;
      });
  }
}
