import { type Decimal, pesosText } from '@porteo/kernel';
import { convenioKindOf } from './contract-blocks';
import { INTERPRETATIONS, type Interpretations, interpretationsOf } from './study-file/interpretation-fields';
import type { ConvenioKind, Study } from './study-file/study';
import { type SolvedNetwork, type TransmissionCharges, transmissionCharges } from './transmission/charges';
import { decimalText, type Section, Workings } from './workings';

export type InterpretationName = keyof Interpretations;

export const INTERPRETATION_NAMES = Object.keys(INTERPRETATIONS) as InterpretationName[];

/** What the study would give with one interpretation's other value. None of them moves CFUR or CVUR. */
export interface InterpretationEffect extends Record<'fad' | 'm' | 'cmin', string> {
  name: InterpretationName;
  value: Interpretations[InterpretationName];
  alternative: Interpretations[InterpretationName];
  kind: ConvenioKind;
  /** The change in what the convenio charges in the typical month: CMIN for an M, and CFUR + CVUR for an N. */
  difference: string;
}

interface Variant {
  /** Only those that differ from the study's own. */
  changed: Partial<Interpretations>;
  charges: TransmissionCharges;
  kind: ConvenioKind;
  workings: Section[];
}

export function effectsOf(
  study: Study,
  network: SolvedNetwork,
  own: TransmissionCharges,
): InterpretationEffect[] {
  const ownPesos = monthlyPesos(convenioKindOf(study, own), own);
  return INTERPRETATION_NAMES.map((name) => {
    const { changed, charges, kind } = variantOf(study, network, [name]);
    return {
      name,
      value: interpretationsOf(study)[name],
      alternative: changed[name]!,
      fad: decimalText(charges.fad),
      m: decimalText(charges.m),
      cmin: pesosText(charges.cmin),
      kind,
      difference: pesosText(monthlyPesos(kind, charges).minus(ownPesos)),
    };
  });
}

/** The charges from the same flows, with each of these interpretations at its other value. */
export function variantOf(
  study: Study,
  network: SolvedNetwork,
  names: readonly InterpretationName[],
): Variant {
  const own = interpretationsOf(study);
  const changed: Partial<Interpretations> = Object.fromEntries(
    names.map((name) => [name, INTERPRETATIONS[name].find((value) => value !== own[name])]),
  );
  const workings = new Workings();
  const charges = transmissionCharges(
    { ...study, interpretations: { ...own, ...changed } },
    network,
    workings,
  );
  return { changed, charges, kind: convenioKindOf(study, charges), workings: workings.sections };
}

function monthlyPesos(kind: ConvenioKind, { cmin, cfur, cvur }: TransmissionCharges): Decimal {
  return kind.startsWith('M') ? cmin : cfur.plus(cvur);
}
