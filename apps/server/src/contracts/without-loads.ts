import { type Document, isDocument } from '@porteo/kernel';
import { entriesOf } from '@porteo/regulation';

/** Terms, or a patch on them, without what grows with the loads. Such terms cannot be registered by mistake. */
export function withoutLoads({ loads, socios, bank, opening, ...terms }: Document): Document {
  const without = (group: unknown, field: string): unknown =>
    isDocument(group) ? Object.fromEntries(Object.entries(group).filter(([name]) => name !== field)) : group;
  return {
    ...terms,
    ...(bank !== undefined && { bank: without(bank, 'order') }),
    ...(opening !== undefined && { opening: without(opening, 'demandKw') }),
    ...(socios !== undefined && {
      socios: isDocument(socios)
        ? {
            ...socios,
            ...Object.fromEntries(entriesOf(socios).map(([id, each]) => [id, without(each, 'loads')])),
          }
        : socios,
    }),
  };
}
