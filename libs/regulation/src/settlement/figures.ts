import { energyKwh, kwhText, kwOf } from '@porteo/kernel';
import { printByPeriod } from '../calendar/periods';
import type { SuppliedLoad } from '../charges/distribution';
import type { Flows } from '../intervals/allocate';
import { scheduleOf } from '../intervals/schedule';
import { demandKw, kwhOf, sumW, sumWByPeriod } from '../intervals/series';
import type { Sums } from '../intervals/sums';
import type { LoadFigures, SourceFigures } from '../statement/statement';

export function sourceFigures(flows: Flows, sums: Sums, selfSuppliedW: number): SourceFigures {
  const { terms, month } = flows.timeline;
  const forMonth = (watts: Float64Array): string => kwhText(energyKwh(sumW(watts)));
  return {
    id: terms.source.id,
    testKwh: forMonth(flows.testW),
    deliveredKwh: printByPeriod(kwhOf(sums.generatedW)),
    sobranteKwh: printByPeriod(kwhOf(sums.sobranteW)),
    lossesKwh: printByPeriod(kwhOf(sumWByPeriod(flows.lossesW, scheduleOf(terms, month)))),
    selfSuppliedKw: kwOf(selfSuppliedW).toFixed(3),
    demandKw: String(demandKw(flows.generatedW)),
    emergencyKwh: {
      requested: forMonth(flows.requestedW),
      undeliverable: forMonth(flows.undeliverableW),
      unreceivable: forMonth(flows.unreceivableW),
    },
  };
}

export function loadFigures(load: SuppliedLoad): LoadFigures {
  return {
    measuredKwh: printByPeriod(load.measuredKwh),
    wheeledKwh: printByPeriod(load.wheeledKwh),
    faltanteKwh: printByPeriod(load.faltanteKwh),
    complementariaKwh: printByPeriod(load.complementariaKwh),
    compensatedKwh: printByPeriod(load.compensatedKwh),
    normalSupplyKwh: printByPeriod(load.normalSupplyKwh),
    selfSuppliedKw: kwOf(load.selfSuppliedW).toFixed(3),
    demandKw: String(load.demandKw),
    billingDemandKw: load.billingDemandKw.toString(),
  };
}
