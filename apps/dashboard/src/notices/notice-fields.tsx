import type { VNode } from 'preact';
import { say } from '../language/say';
import { type Choice, ChoiceField } from '../parts/fields';
import type { Scope } from '../shell/scope';
import { type Doc, textOf } from '../terms/document';
import { givenIn, type Points, valueText } from '../terms/part';
import { PartFields } from '../terms/part-fields';
import { nameIn } from '../terms/shared-parts';
import { type NoticeForm, noticeForms, type NoticeKind } from './notice-parts';

export type NoticeForms = Partial<Record<string, NoticeForm>>;

const WHEN = ['month', 'from', 'to', 'at'];

/** `onFile` are the contract's notices. */
export function formsFor({ contract, directory }: Scope, onFile: readonly Doc[]): NoticeForms {
  const meters = new Map([
    ...contract.meters.map(({ meter, point }) => [meter, directory.nameOf(point)] as const),
    ...[...directory.loads.values()].flatMap(({ meter, name }) => (meter ? [[meter, name] as const] : [])),
  ]);
  const breaches = onFile
    .filter(({ kind, id }) => kind === 'breach' && id)
    .map(({ id }): Choice => [textOf(id), textOf(id)]);
  return noticeForms({ meters: [...meters], breaches });
}

export function pointsIn({ directory }: Scope): Points {
  return { source: directory.source, loads: [...directory.loads.keys()], nameOf: directory.nameOf };
}

/** A notice in words: when it is of, and what else it says. */
export function noticeText(
  notice: Doc,
  forms: NoticeForms,
  nameOf: Points['nameOf'],
): { name: string; when: string; details: string } {
  const told = (forms[textOf(notice.kind)]?.parts ?? [])
    .map((part) => ({ part, text: valueText(part, givenIn(notice, part), nameOf) }))
    .filter(({ part, text }) => text && part.path !== 'note');
  return {
    name: nameIn('noticeKind', textOf(notice.kind)),
    when: told.flatMap(({ part, text }) => (WHEN.includes(part.path) ? text : [])).join(' – '),
    details: told
      .flatMap(({ part, text }) => (WHEN.includes(part.path) ? [] : `${part.label}: ${text}`))
      .join(' · '),
  };
}

/** A notice of this kind, in `month` if it has one. */
export function blankNotice(kind: string, forms: NoticeForms, month: string): Doc {
  return { kind, ...(forms[kind]?.parts.some(({ path }) => path === 'month') && { month }) };
}

interface NoticeFieldsProps {
  scope: Scope;
  forms: NoticeForms;
  notice: Doc;
  onChange: (notice: Doc) => void;
}

export function NoticeFields({ scope, forms, notice, onChange }: NoticeFieldsProps): VNode {
  const kind = textOf(notice.kind);
  const form = forms[kind];
  return (
    <>
      <div class="fields">
        <ChoiceField
          isRequired
          isWide
          label={say('Tipo de aviso', 'Kind of notice')}
          name="kind"
          hint={form?.about}
          choices={(Object.keys(forms) as NoticeKind[]).map((each) => [each, nameIn('noticeKind', each)])}
          value={kind}
          onChange={(chosen) => onChange(blankNotice(chosen, forms, scope.month))}
        />
      </div>
      {form && (
        <PartFields key={kind} parts={form.parts} doc={notice} points={pointsIn(scope)} onChange={onChange} />
      )}
    </>
  );
}
