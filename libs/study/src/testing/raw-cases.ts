const SECTIONS = {
  bus: 'BUS',
  load: 'LOAD',
  fixedShunt: 'FIXED SHUNT',
  generator: 'GENERATOR',
  branch: 'BRANCH',
  switch: 'SYSTEM SWITCHING DEVICE',
  transformer: 'TRANSFORMER',
  area: 'AREA',
  twoTerminalDc: 'TWO-TERMINAL DC',
  vscDc: 'VSC DC LINE',
  impedanceCorrection: 'IMPEDANCE CORRECTION',
  multiTerminalDc: 'MULTI-TERMINAL DC',
  multiSection: 'MULTI-SECTION LINE',
  zone: 'ZONE',
  transfer: 'INTER-AREA TRANSFER',
  owner: 'OWNER',
  facts: 'FACTS DEVICE',
  switchedShunt: 'SWITCHED SHUNT',
};

export type RawParts = Partial<Record<keyof typeof SECTIONS, string[]>>;

const USUAL: RawParts = {
  bus: ["1,'A',230,3,1,1,1,1.02", "2,'B, /2',230,1,1,1,1,0.9", "3,'C',115", "4,'D',13.8"],
  generator: ["1,'1'"],
  branch: ["1,2,'1',0.01,0.1"],
};

/** The text of a PSS/E case on a base of 100 MVA, with these sections in place of the usual ones. */
export function rawText(parts: RawParts = {}, version = 33): string {
  const sections = (Object.entries(SECTIONS) as [keyof RawParts, string][])
    .filter(([name]) => name !== 'switch' || version >= 34)
    .flatMap(([name, title]) => [...(parts[name] ?? USUAL[name] ?? []), `0 / END OF ${title} DATA`]);
  const settings = version >= 34 ? ['GENERAL, THRSHZ=0.0001', '0 / END OF SYSTEM-WIDE DATA'] : [];
  return [`0, 100.0, ${version} / a test`, "it's a title", '', ...settings, ...sections, 'Q\n'].join('\n');
}
