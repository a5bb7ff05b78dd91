/** Decimal text with thousands separators: `1,234,567.89`. */
export function grouped(figure: string): string {
  return figure.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}
