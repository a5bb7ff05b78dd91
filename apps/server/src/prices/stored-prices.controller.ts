import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type Clock, FIRST_YEAR, LAST_YEAR, type Month, monthRange, type Span } from '@porteo/kernel';
import {
  ctcpStream,
  flatRows,
  Ledger,
  type PriceKind,
  type PriceOwner,
  utcMonthOf,
  yearStream,
} from '@porteo/ledger';
import { type PriceRows, PriceTable } from '@porteo/regulation';
import { Allow } from '../access/allow';
import { Does, Returns } from '../http/openapi';
import { MonthField, TextField, WholeField } from '../http/validation';
import { SHARED_CLOCK } from './publish.controller';
import { type StoredPrices, storedPrices } from './schemas';

const MAX_CHANGES = 2000;
const ANSWER = 'The rows that stand, and who changed them and when.';

class OwnerQuery {
  @TextField({ optional: true, description: "Lays this contract's own prices over the shared ones." })
  contract?: string;
}

class YearQuery extends OwnerQuery {
  @WholeField(FIRST_YEAR, LAST_YEAR)
  year!: number;
}

class HoursQuery extends OwnerQuery {
  @TextField({ maxLength: 100 })
  region!: string;

  @MonthField()
  month!: Month;
}

@ApiTags('Prices')
@Controller('v1/reference')
export class StoredPricesController {
  constructor(private readonly ledger: Ledger) {}

  @Get('tariffs')
  @Allow('read')
  @Does("Read a year's tariffs")
  @Returns(ANSWER, storedPrices)
  tariffs(@Query() query: YearQuery): Promise<StoredPrices> {
    return this.ofYear('tariffs', query);
  }

  @Get('indices')
  @Allow('read')
  @Does("Read a year's price indices")
  @Returns(ANSWER, storedPrices)
  indices(@Query() query: YearQuery): Promise<StoredPrices> {
    return this.ofYear('indices', query);
  }

  @Get('ctcp')
  @Allow('read')
  @Does("Read a month of a region's CTCP")
  @Returns(ANSWER, storedPrices)
  async ctcp(@Query() { contract, region, month }: HoursQuery): Promise<StoredPrices> {
    const { owners, clock } = await this.viewOf(contract);
    const hours = clock.spanOf(month);
    const utcMonths = monthRange(utcMonthOf(hours.fromMs), utcMonthOf(hours.toMs - 1));
    const streams = owners.flatMap((owner) => utcMonths.map((each) => ctcpStream(region, each, owner)));
    return this.read('ctcp', streams, clock, hours);
  }

  private async ofYear(kind: 'tariffs' | 'indices', { contract, year }: YearQuery): Promise<StoredPrices> {
    const { owners, clock } = await this.viewOf(contract);
    return this.read(
      kind,
      owners.map((owner) => yearStream(kind, `${year}-01`, owner)),
      clock,
    );
  }

  private async viewOf(id: string | undefined): Promise<{ owners: PriceOwner[]; clock: Clock }> {
    if (id === undefined) return { owners: [null], clock: SHARED_CLOCK };
    return { owners: [null, id], clock: (await this.ledger.contracts.get(id)).contract.clock };
  }

  /** A later stream's cells prevail. */
  private async read(kind: PriceKind, streams: string[], clock: Clock, hours?: Span): Promise<StoredPrices> {
    const shown = ({ ctcp = [], ...rest }: Partial<PriceRows>): StoredPrices['rows'] => {
      const within = ctcp.filter(({ startMs }) => hours && startMs >= hours.fromMs && startMs < hours.toMs);
      const rows = flatRows(kind, { ...rest, ctcp: within.sort((a, b) => a.startMs - b.startMs) }, clock);
      return rows.sort((a, b) => (a.month ?? '').localeCompare(b.month ?? ''));
    };
    const table = new PriceTable();
    const changes: StoredPrices['changes'] = [];
    for (const stream of streams) {
      for await (const { at, by, data } of this.ledger.prices.history(stream)) {
        table.add(data);
        const rows = shown(data);
        if (rows.length > 0) changes.push({ at, by, contract: data.contract, rows });
      }
    }
    return {
      rows: shown(table.rows()),
      changes: changes.sort((a, b) => a.at.localeCompare(b.at)).slice(-MAX_CHANGES),
    };
  }
}
