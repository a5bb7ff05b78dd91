import type { VNode } from 'preact';
import { withQuery } from '../api/client';
import type { CfdisAnswer, ListedDocument } from '../api/types';
import { useQuery } from '../api/use-query';
import { Card } from '../parts/sections';
import { Await } from '../parts/states';
import type { OpenDialog } from '../parts/use-dialog';
import type { Scope } from '../shell/scope';
import { CfdiTable } from './cfdi-table';

/** A document's own CFDIs, and the complements of its payments. */
export function DocumentCfdis({
  of: { number, payer, payee },
  ...acting
}: {
  scope: Scope;
  open: OpenDialog;
  of: ListedDocument;
}): VNode | null {
  const { path } = acting.scope;
  const query = useQuery<CfdisAnswer>(withQuery(`${path}/cfdis`, { payer, payee }));
  const own = query.data?.cfdis.filter((each) =>
    [each, ...each.documents].some((named) => named.number === number),
  );
  if (own?.length === 0) return null;
  return (
    <Card title="CFDI">
      <Await query={query}>{() => <CfdiTable path={path} cfdis={own!} acting={acting} />}</Await>
    </Card>
  );
}
