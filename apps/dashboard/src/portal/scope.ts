import type { SocioStatement, SocioSummary } from '../api/types';
import { type Query, useQuery } from '../api/use-query';
import type { Scope } from '../shell/scope';

/** What every page of the portal is given. `month` is the one in the address, or else the socio's latest. */
export interface PortalScope extends Pick<Scope, 'month' | 'route' | 'path' | 'pointName'> {
  socio: SocioSummary;
  months: { month: string }[];
}

export function statementPath({ path, socio }: PortalScope, month: string): string {
  return `${path}/socios/${encodeURIComponent(socio.id)}/months/${month}/statement`;
}

export function useStatement(scope: PortalScope, month = scope.month): Query<SocioStatement> {
  return useQuery<SocioStatement>(statementPath(scope, month));
}
