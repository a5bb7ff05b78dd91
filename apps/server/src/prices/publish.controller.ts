import { Controller, Post, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import {
  parseCtcpOptions,
  parseIndexOptions,
  parseTariffOptions,
  type PriceFile,
  readCtcp,
  readIndices,
  readTariffs,
} from '@porteo/importers';
import { at, Clock, foldName, Refusal } from '@porteo/kernel';
import {
  effectOfPrices,
  emptiedPriceNotes,
  flatRows,
  Ledger,
  notesOnPrices,
  type PriceKind,
} from '@porteo/ledger';
import { message, sentenceList } from '@porteo/messages';
import type { Contract, PriceRows } from '@porteo/regulation';
import { Allow } from '../access/allow';
import { Does, Returns } from '../http/openapi';
import {
  type OptionDocs,
  TakesRowsOrFile,
  type Upload,
  UPLOAD_LIMITS,
  uploadOf,
  uploadQueryOf,
} from '../http/uploads';
import { ctcpRows, indexRows, type PricesReceipt, pricesReceipt, tariffRows } from './schemas';

/** Over twenty years of one region's hours. */
const MAX_PRICE_ROWS = 200_000;
export const SHARED_CLOCK = Clock.of('America/Mexico_City');

const UPLOADED = { limits: { ...UPLOAD_LIMITS, priceRows: MAX_PRICE_ROWS }, optionsIn: 'query' } as const;
const MERGING = 'Rows merge by cell, and an empty cell erases nothing. A fault in any row refuses them all.';

const OWNER: OptionDocs = {
  contract:
    "Makes them this contract's own, which prevail over shared ones. Without it, the key must be for all contracts.",
  origin:
    "`folder` holds a contract's rows against its last import: a cell that is as it was then changes nothing.",
};

type Reader = (
  upload: Upload,
  options: unknown,
  contracts: { contract?: Contract; all: readonly Contract[] },
) => Promise<PriceFile<PriceRows[PriceKind][number]>>;

export const PRICE_READERS: Record<PriceKind, Reader> = {
  tariffs: (upload, options) => readTariffs(upload, { ...parseTariffOptions(options), ...UPLOADED }),
  indices: (upload, options) => readIndices(upload, { ...parseIndexOptions(options), ...UPLOADED }),
  ctcp: (upload, options, { contract, all }) =>
    readCtcp(upload, {
      ...parseCtcpOptions(options),
      ...UPLOADED,
      defaultRegion: contract?.termsIn(contract.firstMonth).source.region,
      clockOf: (region) => contract?.clock ?? clockIn(region, all),
    }),
};

/** A shared hour without an offset is on the clock of the contracts that it will price, if they have one. */
function clockIn(region: string, contracts: readonly Contract[]): Clock | undefined {
  const [first, ...others] = contracts.filter(
    ({ latestTerms }) => foldName(latestTerms.source.region) === foldName(region),
  );
  return others.every(({ clock }) => clock.zone === first!.clock.zone) ? first?.clock : undefined;
}

@ApiTags('Prices')
@Controller('v1/reference')
export class PublishPricesController {
  constructor(private readonly ledger: Ledger) {}

  @Post('tariffs')
  @Allow('settle', { upload: true })
  @Does('Publish or correct tariffs', MERGING)
  @TakesRowsOrFile(tariffRows, {
    ...OWNER,
    tariff: 'For a table with no such column, or the one to take from a table of several.',
    region: 'For a table with no such column, or the one to take from a table of several.',
  })
  @Returns('They are durable.', pricesReceipt)
  tariffs(@Req() request: FastifyRequest): Promise<PricesReceipt> {
    return this.publish('tariffs', request);
  }

  @Post('indices')
  @Allow('settle', { upload: true })
  @Does('Publish or correct price indices', MERGING)
  @TakesRowsOrFile(indexRows, {
    ...OWNER,
    index: 'The indices that a file of one series stands for.',
    ippme: "Its series' title, key or number.",
    ippmb: "Its series' title, key or number.",
    ippom: "Its series' title, key or number.",
    inpc: "Its series' title, key or number.",
  })
  @Returns('They are durable.', pricesReceipt)
  indices(@Req() request: FastifyRequest): Promise<PricesReceipt> {
    return this.publish('indices', request);
  }

  @Post('ctcp')
  @Allow('settle', { upload: true })
  @Does('Publish or correct the hourly CTCP', MERGING)
  @TakesRowsOrFile(ctcpRows, {
    ...OWNER,
    zone: 'The one load zone or node to take from a report of many.',
    region: 'The region that `zone`, or a table with no region, stands for.',
    timeZone:
      "The clock of hours without an offset. By default that of the contract, or of those in the region, or Mexico City's.",
    stamps: ['start', 'end'],
    price: "The price's column.",
    unit: ['kWh', 'MWh'],
  })
  @Returns('They are durable.', pricesReceipt)
  ctcp(@Req() request: FastifyRequest): Promise<PricesReceipt> {
    return this.publish('ctcp', request);
  }

  private async publish(kind: PriceKind, request: FastifyRequest): Promise<PricesReceipt> {
    const caller = request.caller!;
    const {
      contract: id,
      dryRun,
      options: { origin, ...options },
    } = uploadQueryOf(request);
    if (id === undefined) caller.mustSeeAll();
    if (origin !== undefined && (origin !== 'folder' || id === undefined))
      throw new Refusal(at('origin', message('origin-not-folder')));
    const contract = id === undefined ? undefined : (await this.ledger.contracts.get(id)).contract;

    const all = await this.ledger.directory.all();
    const { rows, account } = await PRICE_READERS[kind](await uploadOf(request), options, { contract, all });
    const emptied = origin ? await emptiedPriceNotes(this.ledger, id!, { [kind]: rows }) : [];
    const clock = contract?.clock ?? SHARED_CLOCK;
    const scope = { owner: id ?? null, contracts: contract ? [contract] : all, clock };
    const effect = await effectOfPrices(this.ledger, { [kind]: rows }, scope);
    const notes = notesOnPrices(kind, effect, contract);
    const assumed = sentenceList('assumed', [...account.codedAssumed, ...emptied, ...notes]);
    if (dryRun) return { ...account, ...assumed, rows: flatRows(kind, { [kind]: rows }, clock), effect };
    const receipt = await this.ledger.prices.publish(
      { [kind]: rows },
      id ?? null,
      caller.by,
      origin && { origin },
    );
    return assumed.codedAssumed.length > 0 ? { ...receipt, ...assumed } : receipt;
  }
}
