import type { SocioStatement, SocioSummary } from '../api/types';
import { type Query, useQuery } from '../api/use-query';
import type { Scope } from '../shell/scope';

/** What every page of the portal is given. `month` is the one in the address, or else the socio's latest. */
export interface PortalScope extends Pick<Scope, 'month' | 'route' | 'path' | 'pointName'> {
  socio: SocioSummary;
  months: { month: string }[];
}

/** What the parts need that the permisionario's own pages show too. */
export type SocioScope = Pick<PortalScope, 'month' | 'route' | 'path'> & {
  socio: Pick<SocioSummary, 'id' | 'months'>;
};

export function statementPath({ path, socio }: SocioScope, month: string): string {
  return `${path}/socios/${encodeURIComponent(socio.id)}/months/${month}/statement`;
}

/** Its figures and history, without its loads. */
export function useStatement(scope: SocioScope, month = scope.month): Query<SocioStatement> {
  return useQuery<SocioStatement>(`${statementPath(scope, month)}?limit=1`);
}
