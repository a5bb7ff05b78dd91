import * as z from 'zod';
import {
  addDays,
  at,
  daysBetween,
  Decimal,
  type Document,
  field,
  type IsoDate,
  kwhText,
  lengthOf,
  type Month,
  monthOf,
  parseWith,
  pesosText,
  Refusal,
  spanAt,
  sum,
  ZERO,
} from '@porteo/kernel';
import { message, type Message, type SentenceList, sentenceList } from '@porteo/messages';
import { type Contract, LAW, type Load, type Statement, timelineOf } from '@porteo/regulation';
import { type Flow, FLOWS } from './forecast/flows';
import { Forecaster } from './forecast/forecaster';
import { parseGwh } from './forecast/given-gwh';
import { billedByPayer } from './history/cost';
import { type History, partOfHistory, type SettledHistory, settleHistory } from './history/history';
import { underPatch } from './history/patch';
import { type PartyOutcome, partyOutcomes } from './what-if';

const BEGAN = LAW.MARKET_CHARGE_BEGAN.value;
const LAST_EXEMPT_DAY = LAW.LAST_EXEMPT_DAY.value;

/** Far above any real rate, so that one in pesos per MWh is refused. */
const rate = field.decimal({ max: 5 });

const requestSchema = field.object({
  /** Pesos per kWh, for each of the market charge's four amounts. */
  transmission: rate,
  distribution: rate,
  operation: rate,
  ancillary: rate,
  exemptFrom: field.date.default(BEGAN),
  flow: z.enum(FLOWS).default('usual'),
  gwh: z.string().optional(),
});

export type MarketRequest = z.output<typeof requestSchema>;

export interface MarketMonthChoice {
  month: Month;
  /** Whether its readings are forecast. */
  forecast: boolean;
  /** Wheeled and compensated, to the loads. */
  transportedKwh: string;
  /** The subtotal of the permisionario's invoice: exempt and under its convenio, and under the market charge. */
  convenio: string;
  market: string;
  /** Positive where the market charge is dearer. */
  difference: string;
}

export interface MarketChoice extends SentenceList<'assumptions'>, SentenceList<'warnings'> {
  exemptFrom: IsoDate;
  flow: Flow;
  months: MarketMonthChoice[];
  convenio: string;
  market: string;
  difference: string;
  /** The four rates together, in pesos per transported kWh, at which the two cost the same. Null where nothing is transported. */
  breakEvenRate: string | null;
  /** `before` is under the convenio. */
  parties: PartyOutcome[];
}

export function parseMarketRequest(value: unknown): MarketRequest {
  const request = parseWith(requestSchema, value);
  const { exemptFrom: date } = request;
  if (date < BEGAN || date > LAST_EXEMPT_DAY)
    throw new Refusal(
      at('exemptFrom', message('exemption-out-of-reach', { date, first: BEGAN, last: LAST_EXEMPT_DAY })),
    );
  return request;
}

/** Staying exempt under the convenio for as long as the law allows, against paying the market charge throughout. */
export async function marketChoice(real: History, request: MarketRequest): Promise<MarketChoice> {
  const { exemptFrom, flow } = request;
  const { whole, forecaster } = await throughLastExemptMonth(real, request);
  const { history, statements } = partOfHistory(whole, monthOf(exemptFrom), monthOf(LAST_EXEMPT_DAY));
  const { contract, months } = history;
  const energies = statements.map((statement) => energiesOf(contract, statement));

  const under = async (exemption: Exemption): Promise<Statement[]> => {
    const notices = energies.flatMap((each) => estimatedNotice(each, request, exemption));
    return (
      await settleHistory(underPatch(history, { amendments: amendmentsFor(history, exemption), notices }))
    ).statements;
  };
  const exemption = { exemptFrom, exemptUntil: LAST_EXEMPT_DAY };
  const [exempt, charged] = [await under(exemption), await under(NO_EXEMPTION)];

  const paid = (statement: Statement): Decimal => billedByPayer(statement).get('permisionario') ?? ZERO;
  const [convenio, market] = [sum(exempt.map(paid)), sum(charged.map(paid))];
  const replaced = sum(exempt.map(besideMarketCharge)).minus(sum(charged.map(besideMarketCharge)));
  const exemptKwh = sum(energies.map(({ allKwh, days }) => allKwh.times(exemptShare(days, exemption))));
  return {
    exemptFrom,
    flow,
    months: months.map((month, place) => ({
      month,
      forecast: month > real.months.at(-1)!,
      transportedKwh: kwhText(energies[place]!.allKwh),
      convenio: pesosText(paid(exempt[place]!)),
      market: pesosText(paid(charged[place]!)),
      difference: pesosText(paid(charged[place]!).minus(paid(exempt[place]!))),
    })),
    convenio: pesosText(convenio),
    market: pesosText(market),
    difference: pesosText(market.minus(convenio)),
    breakEvenRate: exemptKwh.isZero() ? null : replaced.div(exemptKwh).toFixed(4),
    parties: partyOutcomes(exempt, charged, '0'),
    ...sentenceList('assumptions', [
      message('assumed-market-rates'),
      message('assumed-exemption', { first: exemptFrom, last: LAST_EXEMPT_DAY }),
      ...(forecaster?.assumptions ?? []),
    ]),
    ...sentenceList('warnings', [
      ...warningsOf(history, energies, request),
      ...(forecaster?.warnings ?? []).filter(({ code }) => code !== 'forecast-lacks-market-charge'),
    ]),
  };
}

async function throughLastExemptMonth(
  real: History,
  { exemptFrom, flow, gwh }: MarketRequest,
): Promise<{ whole: SettledHistory; forecaster?: Forecaster }> {
  const { lastMonth, firstMonth } = real.contract;
  const through = monthOf(LAST_EXEMPT_DAY);
  if ((lastMonth !== undefined && lastMonth < monthOf(exemptFrom)) || firstMonth > through)
    throw new Refusal(message('no-month-to-choose-for', { from: monthOf(exemptFrom), through }), 'conflict');
  const past = await settleHistory(real);
  const last = real.months.at(-1)!;
  if (last >= through || last === lastMonth) {
    if (gwh !== undefined) throw new Refusal(at('gwh', message('gwh-without-forecast')));
    return { whole: past };
  }
  const forecaster = new Forecaster(past, { through, gwh: gwh === undefined ? undefined : parseGwh(gwh) });
  return { whole: await settleHistory(forecaster.continued(flow)), forecaster };
}

interface Exemption {
  exemptFrom: IsoDate | null;
  exemptUntil: IsoDate | null;
}

const NO_EXEMPTION: Exemption = { exemptFrom: null, exemptUntil: null };

interface Energies {
  month: Month;
  /** Those in service. */
  days: IsoDate[];
  allKwh: Decimal;
  /** Of the loads that are served through the distribution network. */
  distributedKwh: Decimal;
}

function energiesOf(contract: Contract, { month, loads }: Statement): Energies {
  const { terms, span, service } = timelineOf(contract, month);
  const transported = (some: readonly Load[]): Decimal =>
    sum(
      some
        .flatMap(({ id }) => [loads[id]?.wheeledKwh ?? {}, loads[id]?.compensatedKwh ?? {}])
        .flatMap((byPeriod) => Object.values(byPeriod).map((kwh) => new Decimal(kwh))),
    );
  const { fromMs, toMs } = spanAt(span, service);
  const first = terms.clock.dateAt(fromMs);
  const count = lengthOf(service) > 0 ? daysBetween(first, terms.clock.dateAt(toMs - 1)) + 1 : 0;
  return {
    month,
    days: Array.from({ length: count }, (_, day) => addDays(first, day)),
    allKwh: transported(terms.loads),
    distributedKwh: transported(
      terms.loads.filter(
        ({ distribution, levels }) => distribution ?? levels?.some((level) => level !== 'high'),
      ),
    ),
  };
}

function shareOf(days: readonly IsoDate[], counts: (day: IsoDate) => boolean): Decimal {
  return days.length === 0 ? ZERO : new Decimal(days.filter(counts).length).div(days.length);
}

function exemptShare(days: readonly IsoDate[], { exemptFrom, exemptUntil }: Exemption): Decimal {
  return shareOf(days, (day) => exemptFrom !== null && day >= exemptFrom && day <= exemptUntil!);
}

/** A month's energy is taken to be spread evenly over its days, as the charges that the market charge replaces are. */
function estimatedNotice(
  { month, days, allKwh, distributedKwh }: Energies,
  rates: MarketRequest,
  exemption: Exemption,
): Document[] {
  const share = shareOf(days, (day) => day >= BEGAN).minus(exemptShare(days, exemption));
  if (share.isZero()) return [];
  const amountOf = (kwh: Decimal, perKwh: Decimal): string => pesosText(kwh.times(perKwh).times(share));
  return [
    {
      kind: 'market-charge',
      month,
      transmission: amountOf(allKwh, rates.transmission),
      distribution: amountOf(distributedKwh, rates.distribution),
      operation: amountOf(allKwh, rates.operation),
      ancillary: amountOf(allKwh, rates.ancillary),
    },
  ];
}

/** The dates are restated after each amendment on file, which could set others. */
function amendmentsFor({ contract, months }: History, exemption: Exemption): Document[] {
  const later = contract.amendments.map(({ from }) => from).filter((from) => from > months[0]!);
  return [...new Set([months[0]!, ...later])].map((from) => ({
    from,
    terms: { convenio: { marketChargeFrom: BEGAN, ...exemption } },
  }));
}

function besideMarketCharge({ lines }: Statement): Decimal {
  const others = lines.filter(({ payer, code }) => payer === 'permisionario' && !code.startsWith('MARKET_'));
  return sum(others.map(({ amount }) => new Decimal(amount)));
}

function warningsOf(
  { contract, months }: History,
  energies: readonly Energies[],
  rates: MarketRequest,
): Message[] {
  const isBilled = contract.noticesOf(['market-charge']).some(({ month }) => months.includes(month));
  const isUnused =
    rates.distribution.gt(0) && energies.every(({ distributedKwh }) => distributedKwh.isZero());
  return [
    isBilled && message('market-notices-replaced'),
    isUnused && message('distribution-rate-unused'),
    months.some((month) => contract.termsIn(month).convenio.losses === 'in-kind') &&
      message('losses-in-kind-stand'),
  ].filter((warning) => warning !== false);
}
