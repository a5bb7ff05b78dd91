import { addMonths, Decimal, kwhText, type Month, pesosText, Refusal, sum, ZERO } from '@porteo/kernel';
import { type LotFigures, type Movement, yearEndOf } from '@porteo/regulation';
import { bankValue, bankValueChange } from '../history/bank-value';
import { bankLeft, billedCost } from '../history/cost';
import { breathe, type SettledHistory, settleHistory, settleMonthOf } from '../history/history';
import type { Flow } from './flows';
import type { Forecaster } from './forecaster';

/** What becomes of a lot if it is kept. The four energies add up to the lot. */
export interface LotUse {
  /** To pay faltante. */
  usedKwh: string;
  soldKwh: string;
  lapsedKwh: string;
  leftKwh: string;
  /** How much higher `cost` would be without this lot, all the others being kept. */
  worth: string;
}

export interface LotOutlook extends LotFigures, Record<Flow, LotUse> {
  /** What it would sell for now. Null for a carried lot, which may not be sold. */
  saleValue: string | null;
  /** `depends`: selling is better under some flows, and keeping under others. */
  advice: 'keep' | 'sell' | 'depends' | 'either';
}

/** A lot that is carried over is used in the next bank year, so lots are followed through that one too. */
export async function longEnoughForLots(
  forecaster: Forecaster,
  flow: Flow,
  asked: SettledHistory,
): Promise<SettledHistory> {
  const { contract, months } = asked.history;
  const endOf = (month: Month): Month => yearEndOf(contract.termsIn(month), month);
  const through = endOf(addMonths(endOf(months[0]!), 1));
  if (through <= months.at(-1)!) return asked;
  try {
    return await settleHistory(forecaster.ahead(flow, through));
  } catch (error) {
    // A load that joins later has no record to forecast from.
    if (error instanceof Refusal) return asked;
    throw error;
  }
}

/** Sets selling a lot of the opening bank against keeping it. */
export async function lotOutlook(lot: LotFigures, kept: Record<Flow, SettledHistory>): Promise<LotOutlook> {
  const { history } = kept.usual;
  const sale = bankValue({ history, month: history.months[0]!, lots: [lot] });
  const uses = {
    dry: await useOf(lot, kept.dry),
    usual: await useOf(lot, kept.usual),
    wet: await useOf(lot, kept.wet),
  };
  // A sale is rounded to the centavo as a whole, so a lot's part in it may be off by one or two.
  const gains = Object.values(uses).map(({ worth }) => new Decimal(worth).minus(sale).trunc());
  const [keep, sell] = [gains.some((gain) => gain.gt(0)), gains.some((gain) => gain.lt(0))];
  const advice = lot.carried ? 'keep' : keep && sell ? 'depends' : keep ? 'keep' : sell ? 'sell' : 'either';
  return { ...lot, saleValue: lot.carried ? null : pesosText(sale), ...uses, advice };
}

async function useOf(lot: LotFigures, kept: SettledHistory): Promise<LotUse> {
  const movements = kept.statements
    .flatMap(({ bank }) => bank.movements)
    .filter((each) => each.lot.month === lot.month && each.lot.period === lot.period);
  const moved = (kind: Movement['kind']): Decimal =>
    sum(movements.filter((each) => each.kind === kind).map(({ kwh }) => new Decimal(kwh)));
  const [used, sold, lapsed] = [moved('compensation'), moved('sale'), moved('lapse')];
  return {
    usedKwh: kwhText(used),
    soldKwh: kwhText(sold),
    lapsedKwh: kwhText(lapsed),
    leftKwh: kwhText(new Decimal(lot.kwh).minus(sum([used, sold, lapsed]))),
    worth: pesosText(await worthOf(lot, kept)),
  };
}

async function worthOf(lot: LotFigures, kept: SettledHistory): Promise<Decimal> {
  const { history, statements, closings } = kept;
  let balances = { ...history.opening, lots: history.opening.lots.filter((each) => each !== lot) };
  let worth = ZERO;
  for (const [place, month] of history.months.entries()) {
    const { statement, closing } = settleMonthOf(history, month, balances);
    worth = worth.plus(billedCost([statement])).minus(billedCost([statements[place]!]));
    balances = closing;
    await breathe();
    // Once the two banks are the same, so is every later month.
    if (JSON.stringify(closing) === JSON.stringify(closings[place])) return worth;
  }
  return worth.plus(bankValueChange({ ...bankLeft(kept), lots: balances.lots }, bankLeft(kept)));
}
