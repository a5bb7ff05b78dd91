import { COLORS, LEFT, type Pages, WIDTH } from './pages';

export const TILES_HEIGHT = 42;

/** A row of headline figures, each under its label. */
export function tiles(pages: Pages, figures: readonly [label: string, value: string][]): void {
  const slot = (WIDTH + 4) / figures.length;
  figures.forEach(([label, value], index) => {
    const x = LEFT + index * slot;
    pages.pdf.rect(x, pages.y, slot - 4, TILES_HEIGHT - 6).fill(COLORS.tint);
    pages.line(label, x, pages.y + 6, slot - 4, { size: 7, color: COLORS.muted, align: 'center' });
    pages.line(value, x, pages.y + 17, slot - 4, {
      size: 12,
      bold: true,
      color: COLORS.brand,
      align: 'center',
    });
  });
  pages.y += TILES_HEIGHT;
}
