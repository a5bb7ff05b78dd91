import * as z from 'zod';
import { field } from '@porteo/kernel';

/**
 * Where the text is silent or ambiguous and the choice moves money, the choice is a term. The first value is the default.
 * Each place where one acts has the comment "Interpretation `name`".
 */
export const INTERPRETATIONS = {
  /** Each period is paid for all the loads before the next, or one load is done before the next. */
  compensationOrder: { clause: 'XV.3 ii.a', values: ['by-period', 'by-load'] },
  /** Of the earlier months' lots. This month's always come first. */
  lotOrder: { clause: 'XV.3 ii.b', values: ['oldest-first', 'newest-first'] },
  /** Whose charges convert an old lot to another period: the month's that pays, or the month's that generated it. */
  conversionMonth: { clause: 'XV.3 ii.b', values: ['paying', 'generating'] },
  /** Whose tariff values a faltante. */
  faltanteTariff: { clause: 'XV.3 ii.a', values: ['source', 'load'] },
  /** Whether losses in kind are due on compensated energy. */
  lossesOnCompensated: { clause: 'XV.3 ii', values: [true, false] },
  /** Which lots the bank year's end keeps first. */
  carryOverLots: { clause: 'XV.3 i', values: ['newest', 'oldest'] },
  /** The days whose peak counts toward potencia autoabastecida. */
  peakDays: { clause: 'Anexo F-H II.4', values: ['all', 'business'] },
  /** The energy from which a tariff's load factor caps the billing demand. */
  demandCapEnergy: { clause: 'XV.4', values: ['after-compensation', 'before-compensation', 'measured'] },
  /** Whether loads below 69 kV count in ETPR. */
  transportBelow69kV: { clause: 'Convenio SEXTA', values: [true, false] },
  /** Whether the local load's compensated energy is transported. */
  transportOfLocalLoad: { clause: 'Anexo F-H IV.3', values: [false, true] },
  /** Whether compensated energy bears servicios conexos. */
  conexosOnCompensated: { clause: 'XV.5', values: [false, true] },
  /** Whether the local load's power factor is billed. */
  localLoadPowerFactor: { clause: 'XV.3 iii', values: [false, true] },
  /** Whether the fixed charges keep the study's plant factor, or follow each month's. */
  plantFactor: { clause: 'Convenio SEXTA', values: ['studied', 'monthly'] },
  /** Whether the market charge also replaces servicios conexos. */
  marketChargeReplaces: { clause: 'CNE agreement of 2026', values: ['convenio', 'conexos-too'] },
} as const;

export type InterpretationName = keyof typeof INTERPRETATIONS;
export type Interpretations = {
  [Name in InterpretationName]: (typeof INTERPRETATIONS)[Name]['values'][number];
};

export const INTERPRETATION_NAMES = Object.keys(INTERPRETATIONS) as InterpretationName[];

function choiceOf(name: InterpretationName): z.ZodType {
  const { values } = INTERPRETATIONS[name];
  const [first] = values;
  return typeof first === 'boolean'
    ? z.boolean().default(first)
    : z.enum(values as readonly string[]).default(first);
}

export const interpretationsSchema = field
  .object(Object.fromEntries(INTERPRETATION_NAMES.map((name) => [name, choiceOf(name)])))
  .prefault({}) as unknown as z.ZodType<Interpretations, Partial<Interpretations> | undefined>;

/** Those that do not have their default. */
export function departuresOf(interpretations: Interpretations): InterpretationName[] {
  return INTERPRETATION_NAMES.filter((name) => interpretations[name] !== INTERPRETATIONS[name].values[0]);
}
