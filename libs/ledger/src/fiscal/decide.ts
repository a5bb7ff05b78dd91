import { at, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { AccountEntryOf } from '@porteo/regulation';
import type { CancellationFields, ComplementFields, StampFields } from '../accounts/events';
import { documentsNamed, type EntryContext, refuse } from '../accounts/references';
import { CfdiRegister, type Subject } from './register';

/** A voided document may have been stamped before its void. Its UUID is taken, so that it can be cancelled. */
export function stamping(context: EntryContext, entry: AccountEntryOf<'fiscal-uuid'>): StampFields {
  const register = registerOf(context);
  const document =
    (entry.invoice && register.document(entry.invoice)) || documentsNamed(context, entry)[0]!.document;
  return {
    month: document.month,
    payer: document.payer,
    ...stampFor(context, register, document, entry.uuid),
  };
}

export function complementStamping(
  context: EntryContext,
  entry: AccountEntryOf<'complement-uuid'>,
): ComplementFields {
  const register = registerOf(context);
  const subject = register.find(entry.complement)?.subject;
  if (!subject || !('payment' in subject))
    throw new Refusal(
      at(
        'complement',
        message('unknown-complement', { number: entry.complement, contract: context.contract.id }),
      ),
      'unknown',
    );
  return { ...stampFor(context, register, subject, entry.uuid), complement: subject };
}

function stampFor(
  { termsRevision }: EntryContext,
  register: CfdiRegister,
  subject: Subject,
  uuid: string,
): Pick<ComplementFields, 'number' | 'uuid' | 'termsRevision' | 'replaces'> {
  const [{ stamps }, { number }] = [register, subject];
  // The entry of a cancelled UUID may be edited, and so recorded again, after its replacement's.
  const earlier = stamps.withUuid(uuid) ?? (stamps.cancellationOf(uuid) ? undefined : stamps.of(number));
  if (earlier)
    throw new Refusal(
      message('fiscal-uuid-already-recorded', {
        number: earlier.number,
        uuid: earlier.uuid,
        entry: earlier.id,
      }),
      'conflict',
    );
  const replaces = register.toReplace(subject);
  return { number, uuid, termsRevision, ...(replaces.length > 0 && { replaces }) };
}

export function cancelling(
  context: EntryContext,
  entry: AccountEntryOf<'cfdi-cancellation'>,
): CancellationFields {
  const { uuid, motive } = entry;
  const register = registerOf(context);
  const found = register.find(uuid)?.listed;
  if (!found)
    throw new Refusal(
      at('uuid', message('unknown-cfdi', { name: uuid, contract: context.contract.id })),
      'unknown',
    );
  const { number, payer, cancellation } = found;
  if (cancellation?.entry)
    refuse(
      'uuid',
      message('cfdi-already-cancelled', { uuid, motive: cancellation.motive, entry: cancellation.entry }),
    );

  if (motive !== '01') {
    if (entry.replacement !== undefined) refuse('replacement', message('replacement-needs-motive-01'));
    const replacing = register.stamps.replacing(uuid);
    if (replacing) refuse('motive', message('cfdi-is-replaced', { uuid, number: replacing.number }));
    const related = relatedTo(register, number, uuid);
    if (related.length > 0) refuse('uuid', message('cancel-related-first', { uuid, related }));
    return { number, payer, uuid, motive, replacement: null };
  }
  const replacement = entry.replacement ?? register.replacementOf(number);
  if (replacement === null) refuse('replacement', message('nothing-replaces-cfdi', { number }));
  const other = register.isDue(replacement) ? register.find(replacement)!.listed : undefined;
  if (other?.payee !== found.payee || (other.kind === 'complement') !== (found.kind === 'complement'))
    refuse('replacement', message('replacement-does-not-fit', { replacement, number }));
  return { number, payer, uuid, motive, replacement };
}

/** SAT holds a CFDI to be "no cancelable" while a note or a complement that stands is related to it. */
function relatedTo(register: CfdiRegister, number: string, uuid: string): string[] {
  const { stamps } = register;
  return stamps
    .all()
    .filter((stamp) => {
      if (stamps.cancellationOf(stamp.uuid)) return false;
      if (stamp.complement) return stamp.complement.documents.some((each) => each.uuid === uuid);
      const document = register.document(stamp.number)!;
      return (
        'corrects' in document && document.corrects === number && stamps.uuidWhen(number, stamp) === uuid
      );
    })
    .map((stamp) => stamp.uuid);
}

/** Withdrawing a cancellation must not leave one number with two CFDIs. */
export function checkReinstatement(context: EntryContext, { number, uuid }: CancellationFields): void {
  const { stamps } = registerOf(context);
  const later = stamps.withUuid(uuid) && stamps.of(number);
  if (later) refuse('id', message('withdraw-replacement-first', { uuid: later.uuid, entry: later.id }));
}

function registerOf({ contract, ledger }: EntryContext): CfdiRegister {
  return new CfdiRegister(contract.id, ledger);
}
