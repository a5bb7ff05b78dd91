import { Decimal, kwhText, sum } from '@porteo/kernel';
import { type Coded, distinctMessages, message } from '@porteo/messages';
import type { Forecaster } from '../forecast/forecaster';
import type { SettledHistory } from '../history/history';
import { noticeDatesOf } from './notice';
import type { OptimiseRequest } from './request';
import type { Scope } from './scope';
import type { ProposedPatch } from './settings';

interface Proposal {
  request: OptimiseRequest;
  scope: Scope;
  patch: ProposedPatch;
  after: SettledHistory;
  hindsight: { unseen: { saving: string } } | null;
  forecaster?: Forecaster;
  cutShort: boolean;
  isFinished: boolean;
}

/** What the user should know before acting on a proposal. */
export function notesOn({
  request,
  scope,
  patch,
  after,
  hindsight,
  forecaster,
  cutShort,
  isFinished,
}: Proposal): Coded[] {
  const [first] = noticeDatesOf(patch);
  const isLate = first !== undefined && first.notifyBy < (request.today ?? '');
  const changes = patch.amendments.flatMap(({ terms }) => Object.values(terms.loads ?? {}));
  const uncarriedKwh = carriedKwh(scope.today).minus(carriedKwh(after));
  const assumed = distinctMessages(
    after.statements.flatMap(({ provisional }) => provisional?.codedAssumedPrices ?? []),
  );
  return [
    !first && message('optimise-nothing-better'),
    scope.levers.has('shares') &&
      scope.sharePeriods.every(({ months }) => months.length === 0) &&
      message('optimise-no-quarter'),
    first !== undefined && !forecaster && message('optimise-on-the-past'),
    forecaster !== undefined && isLate && message('optimise-too-late', { notifyBy: first.notifyBy }),
    !hindsight && message('optimise-no-hindsight'),
    hindsight !== null && Number(hindsight.unseen.saving) < 0 && message('optimise-lost-unseen'),
    changes.some((change) => 'capacityKw' in change) && message('optimise-capacity-consent'),
    uncarriedKwh.gt(0) && message('optimise-carries-less', { kwh: kwhText(uncarriedKwh) }),
    assumed.length > 0 && message('what-if-assumed-prices', { count: assumed.length }),
    cutShort && message('optimise-cut-short'),
    !cutShort && !isFinished && message('optimise-moves-left'),
    ...(forecaster ? [...forecaster.warnings, ...forecaster.assumptions] : []),
  ].filter((note) => note !== false);
}

function carriedKwh({ closings }: SettledHistory): Decimal {
  return sum(closings.at(-1)!.lots.flatMap(({ carried, kwh }) => (carried ? [new Decimal(kwh)] : [])));
}
