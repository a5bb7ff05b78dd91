import { type Flow, FLOWS } from '@porteo/advice';
import type { IsoDate, Month } from '@porteo/kernel';
import { ChoiceField, DateField, FlagField, MonthField, TextField } from '../http/validation';
import { InnerLimitField, ListQuery } from '../lists/query';

/** Long enough for three figures in each of 120 months. */
const MAX_GWH_LENGTH = 6000;

function GwhField(): PropertyDecorator {
  return TextField({
    optional: true,
    maxLength: MAX_GWH_LENGTH,
    description:
      'What the plant will deliver, by month: `2026-01=11.5,2026-02=7/9/12`, the last for a dry, a usual and a wet year.',
  });
}

function FlowField(): PropertyDecorator {
  return ChoiceField(FLOWS, { optional: true, description: 'The year to forecast. By default `usual`.' });
}

export class InterpretationsQuery {
  @MonthField({
    optional: true,
    description: 'By default the last month that is closed or has all its readings.',
  })
  through?: Month;
}

export class ExplainQuery extends ListQuery {
  @MonthField()
  month!: Month;

  @MonthField({ optional: true, description: 'By default the month before.' })
  against?: Month;
}

export class ForecastQuery {
  @MonthField({ optional: true, description: "By default the bank year's end." })
  through?: Month;

  @GwhField()
  gwh?: string;

  @MonthField({ optional: true, description: 'The last month of history to use.' })
  asOf?: Month;

  @FlagField('`false` leaves out the lots, which are most of the work.')
  lots?: boolean;

  @InnerLimitField("each month's `amounts`")
  innerLimit?: number;
}

export class WhatIfQuery extends ListQuery {
  @MonthField({
    optional: true,
    description: 'The last month to compare: of the history, or with `forecast`, of that.',
  })
  through?: Month;

  @FlagField('Goes on from the history into the forecast. `flow` and `gwh` imply it.')
  forecast?: boolean;

  @FlowField()
  flow?: Flow;

  @GwhField()
  gwh?: string;
}

export class MarketChoiceQuery {
  @TextField({ description: 'Pesos per transported kWh.' })
  transmission!: string;

  @TextField({ description: 'Pesos per kWh transported to the loads on the distribution network.' })
  distribution!: string;

  @TextField({ description: 'Pesos per transported kWh.' })
  operation!: string;

  @TextField({ description: 'Pesos per transported kWh.' })
  ancillary!: string;

  @DateField({ optional: true, description: "The exemption's first day. By default 2026-10-19." })
  exemptFrom?: IsoDate;

  @FlowField()
  flow?: Flow;

  @GwhField()
  gwh?: string;
}
