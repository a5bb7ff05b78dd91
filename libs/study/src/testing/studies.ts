import { type Document, mergePatch } from '@porteo/kernel';
import { readCase } from '../read-case';
import { runStudy, type StudyOptions, type StudyResult } from '../run-study';
import { parseStudy } from '../study-file/parse-study';
import { branch, bus, type CaseParts, caseText, gen } from './cases';

/**
 *   (2) ──── 50 km ──── (1) ──── 100 km ──── (3)
 *   49.75 MW           slack                99 MW
 *
 * Both lines are a pure resistance of 0.01 p.u., so each can be solved with a pencil.
 */
export const THREE_BUSES: CaseParts = {
  bus: [bus(1, 3), bus(2, 1, { pd: 49.75 }), bus(3, 1, { pd: 99 })],
  gen: [gen(1)],
  branch: [branch(1, 2, { r: 0.01, x: 0 }), branch(1, 3, { r: 0.01, x: 0 })],
};

/** 97 MW from bus 2 to bus 3. */
export const THREE_BUS_STUDY = {
  pricesOf: '2025-01',
  plantFactor: 0.6,
  losses: 'paid',
  adminChargePerLoad: 500,
  loads: { acero: { bus: 3, capacityKw: 97_000 } },
  transmission: {
    sourceBus: 2,
    loadFactor: 0.5,
    maximum: { case: 'maximum.m' },
    minimum: { case: 'minimum.m', scale: 0.5 },
    generation: 'case',
    regions: { 1: 'Oriente' },
    elements: [
      { from: 1, to: 2, km: 50 },
      { from: 1, to: 3, km: 100, region: 'Central' },
    ],
    costs: {
      ct: 1_000_000,
      cmcGen: 100,
      cmcTrans: [
        { kv: 230, cost: 40 },
        { kv: 230, region: 'central', cost: 50 },
      ],
      lines: [{ kv: 230, cost: 1000 }],
    },
    periods: {
      punta: { scenario: 'maximum', hours: 120, price: 2 },
      base: { scenario: 'minimum', hours: 600, price: 1 },
    },
    accounts: {
      staff: 2000,
      contracted: 1000,
      materials: 500,
      taxes: 300,
      majorMaintenance: 2000,
      carriedKwh: 100_000,
    },
  },
};

/** 2,000 kW through a 10 MVA transformer and 5 km of 20 kV line. */
export const FEEDER = {
  kind: 'point',
  reserveFactor: 1.25,
  discountPercent: 10,
  feeder: { kv: 20, powerFactor: 0.8, withoutKw: 3000, yearlyKwh: 21_900_000 },
  transformer: {
    capacityKw: 20_000,
    replacementCost: 10_000_000,
    lifeYears: 30,
    oaMva: 10,
    ironLossKw: 20,
    copperLossKw: 80,
    withoutMva: 5,
  },
  lines: [{ km: 5, ohmPerKm: 0.2, capacityKw: 10_000, replacementCost: 1_000_000, lifeYears: 20 }],
  om: {
    substationsCost: 4_000_000,
    installedKva: 100_000,
    linesCost: 20_000_000,
    mediumVoltagePercent: 60,
    linesKm: 1000,
  },
};

export const DISPERSED = {
  kind: 'dispersed',
  meanPrice: 2,
  zone: { demandKw: 100_000, yearlyCost: 120_000_000, monthlyLossKwh: 3_000_000, lossPercent: 6 },
};

/** The three-bus study with a merge patch on its file, and other cases if given. */
export async function studyOf(
  patch: Document = {},
  maximum = THREE_BUSES,
  minimum = maximum,
  options: StudyOptions = {},
): Promise<StudyResult> {
  const study = parseStudy(mergePatch(THREE_BUS_STUDY, patch));
  return runStudy(
    study,
    async (name) => readCase(caseText(name === 'maximum.m' ? maximum : minimum)),
    options,
  );
}

/** The value of each step, by its symbol. */
export function valuesOf({ workings }: StudyResult): Record<string, number> {
  return Object.fromEntries(
    workings.flatMap(({ steps }) => steps.map(({ symbol, value }) => [symbol, Number(value)])),
  );
}
