export const FORMATS = ['json', 'pdf', 'xlsx', 'xml', 'csv', 'cfe'] as const;
export type Format = (typeof FORMATS)[number];

export function isFormat(name: string): name is Format {
  return FORMATS.includes(name as Format);
}
