export const VERSIONS = [32, 33, 34, 35];

const names = (list: string): string[] => list.trim().split(/\s+/);

/** Each kind of record's fields in their order, as far as the last that is read. */
export type Layout = Record<
  | 'bus'
  | 'load'
  | 'fixedShunt'
  | 'generator'
  | 'branch'
  | 'switch'
  | 'switchedShunt'
  | 'transformer'
  | 'impedances',
  string[]
> & { windings: string[][] };

export const HEADER = names('IC SBASE REV');

export function layoutOf(version: number): Layout {
  const since = (first: number, fields: string): string => (version >= first ? fields : '');
  const ratings = Array.from({ length: version >= 34 ? 12 : 3 }, (_, at) => `RATE${at + 1}`).join(' ');
  const winding = (n: number): string[] =>
    names(
      `WINDV${n} NOMV${n} ANG${n} ${ratings} COD${n} CONT ${since(35, 'NODE')} RMA RMI VMA VMI NTP TAB${n}`,
    );
  return {
    bus: names('I NAME BASKV IDE AREA ZONE OWNER VM VA'),
    load: names(`I ID STAT AREA ZONE PL QL IP IQ YP YQ OWNER SCALE INTRPT ${since(34, 'DGENP DGENQ DGENM')}`),
    fixedShunt: names('I ID STAT GL BL'),
    generator: names(`I ID PG QG QT QB VS IREG ${since(35, 'NREG')} MBASE ZR ZX RT XT GTAP STAT RMPCT PT PB`),
    branch: names(`I J CKT R X B ${since(34, 'NAME')} ${ratings} GI BI GJ BJ STAT`),
    switch: names(`I J CKT X ${ratings} STAT`),
    switchedShunt: names(
      `I ${since(35, 'ID')} MODSW ADJM STAT VSWHI VSWLO SWREM ${since(35, 'NREG')} RMPCT RMIDNT BINIT`,
    ),
    transformer: names('I J K CKT CW CZ CM MAG1 MAG2 NMETR NAME STAT'),
    impedances: names('R1-2 X1-2 SBASE1-2 R2-3 X2-3 SBASE2-3 R3-1 X3-1 SBASE3-1'),
    windings: [1, 2, 3].map(winding),
  };
}
