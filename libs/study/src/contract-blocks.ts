import { pesosText } from '@porteo/kernel';
import { byPeriod, type Period } from '@porteo/regulation';
import type { DistributionCharges } from './distribution/charges';
import type { ConvenioKind, Study } from './study-file/study';
import type { TransmissionCharges } from './transmission/charges';

interface Indexed {
  amount: string;
  pricesOf: string;
}

/** A contract's `convenio`, with its figures as decimal text. */
export interface ConvenioBlock {
  kind: ConvenioKind;
  adminChargePerLoad: string;
  m?: Indexed;
  cfur?: Indexed;
  variable?: Partial<Record<Period, { lossKw: string; price: string }>>;
  fco?: string;
  losses: Study['losses'];
  inKindPercent?: string;
}

export interface DistributionBlock {
  kind: DistributionCharges['kind'];
  fixed: Indexed;
  om?: Indexed;
  lossPercent: string;
}

export interface ContractBlocks {
  convenio: ConvenioBlock;
  loads: Record<string, { distribution: DistributionBlock }>;
}

/** An entry for a contract's `amendments`. Its terms are a merge patch, in which null removes. */
export interface AmendmentBlock {
  from: string;
  terms: { convenio: object; loads?: Record<string, { distribution: object }> };
}

/** A convenio in force changes its kind only at a five-year review (Conv. SEXTA). */
export function convenioKindOf(
  { review, fco }: Study,
  charges: TransmissionCharges | undefined,
): ConvenioKind {
  if (review && review.kind !== 'five-year') return review.convenio;
  return `${!charges || charges.minimumApplies ? 'M' : 'N'}${fco ? 2 : 1}`;
}

/** With no `charges` the service is wholly below 69 kV (Met. 6.3): a minimum convenio whose `m` is 0. */
export function convenioBlock(study: Study, charges: TransmissionCharges | undefined): ConvenioBlock {
  const { pricesOf, losses, fco } = study;
  const kind = convenioKindOf(study, charges);
  const normal = kind.startsWith('N') ? charges : undefined;
  const variable = normal?.periods.map(
    ({ period, lossKw, price }) => [period, { lossKw: lossKw.toString(), price: price.toString() }] as const,
  );
  return {
    kind,
    adminChargePerLoad: study.adminChargePerLoad.toString(),
    ...(normal
      ? { cfur: { amount: pesosText(normal.cfur), pricesOf } }
      : { m: { amount: charges?.m.toString() ?? '0', pricesOf } }),
    ...(variable && losses === 'paid' && { variable: Object.fromEntries(variable) }),
    ...(fco && { fco: fco.toString() }),
    losses,
    ...(losses === 'in-kind' && { inKindPercent: charges?.inKindPercent?.toString() ?? '0' }),
  };
}

export function distributionBlock(
  { pricesOf }: Study,
  { kind, fixed, om, lossPercent }: DistributionCharges,
): DistributionBlock {
  return {
    kind,
    fixed: { amount: pesosText(fixed), pricesOf },
    ...(om && { om: { amount: pesosText(om), pricesOf } }),
    lossPercent: lossPercent.toString(),
  };
}

/** Only what the review is entitled to change. */
export function amendmentBlock(
  { kind, from }: NonNullable<Study['review']>,
  { convenio, loads }: ContractBlocks,
): AmendmentBlock {
  const patches = Object.entries(loads).map(([id, { distribution }]) => {
    const patch = kind === 'modification' ? { om: null, ...distribution } : yearlyDistribution(distribution);
    return [id, { distribution: patch }] as const;
  });
  return {
    from,
    terms: {
      convenio: kind === 'yearly' ? yearlyConvenio(convenio) : replacing(convenio),
      ...(patches.length > 0 && { loads: Object.fromEntries(patches) }),
    },
  };
}

/** Conv. SEXTA: the economic variables are yearly. Those of the system, such as the loss kW, are not. */
function yearlyConvenio({ m, cfur, variable }: ConvenioBlock): object {
  if (m) return { m };
  const prices = Object.entries(variable ?? {}).map(([period, { price }]) => [period, { price }] as const);
  return { cfur, ...(variable && { variable: Object.fromEntries(prices) }) };
}

/** TC-H 1.2.2 and 2.1.2. A point load's fixed charge only follows inflation (TC-H 1.1.2). */
function yearlyDistribution({ om, fixed }: DistributionBlock): object {
  return om ? { om } : { fixed };
}

function replacing(convenio: ConvenioBlock): object {
  const { m = null, cfur = null, variable, inKindPercent = null } = convenio;
  return {
    ...convenio,
    m,
    cfur,
    variable: variable ? byPeriod((period) => variable[period] ?? null) : null,
    inKindPercent,
  };
}
