import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { say } from '../language/say';
import { plainNumber } from '../language/typed-number';
import { AmountField, ChoiceField, DateField, MonthField, TextField } from '../parts/fields';
import { useDialog } from '../parts/use-dialog';
import { Chips, ChoicesField, FieldGroup } from '../parts/choices-field';
import { Icon } from '../parts/icon';
import { type Doc, textOf, textsOf } from './document';
import { EditDialog } from './edit-dialog';
import {
  applies,
  entryText,
  givenIn,
  type ListKind,
  type Part,
  type Points,
  type Section,
  withPart,
} from './part';
import './terms.css';

interface DocProps {
  doc: Doc;
  /** The contract's, where `doc` is a part of them. */
  terms?: Doc;
  points: Points;
  onChange: (doc: Doc) => void;
}

export function SectionFields({ sections, ...props }: DocProps & { sections: Section[] }): VNode {
  const all = sections.flatMap(({ parts }) => parts);
  return (
    <>
      {sections.map((section) => (
        <SectionOfFields key={section.parts[0]?.path} {...props} section={section} all={all} />
      ))}
    </>
  );
}

function SectionOfFields({ section, ...props }: DocProps & { section: Section; all: Part[] }): VNode | null {
  const { title, note, isFolded, parts } = section;
  const { doc, terms = doc } = props;
  const [isOpen, setIsOpen] = useState(() => parts.some((part) => givenIn(doc, part) !== undefined));
  if (!parts.some((part) => isShown(part, doc, terms))) return null;
  const body = (
    <>
      {note && <p class="muted small">{note}</p>}
      <PartFields {...props} parts={parts} />
    </>
  );
  return isFolded ? (
    <details
      class="section"
      aria-label={title}
      open={isOpen}
      onToggle={(event) => setIsOpen(event.currentTarget.open)}
    >
      <summary>{title}</summary>
      {body}
    </details>
  ) : (
    <div class="section" role="group" aria-label={title}>
      <h3>{title}</h3>
      {body}
    </div>
  );
}

function isShown(part: Part, doc: Doc, terms: Doc): boolean {
  return applies(part, doc, terms) || givenIn(doc, part) !== undefined;
}

export function PartFields({
  parts,
  all = parts,
  doc,
  terms,
  points,
  onChange,
}: DocProps & { parts: Part[]; all?: Part[] }): VNode {
  return (
    <div class="fields">
      {parts
        .filter((part) => isShown(part, doc, terms ?? doc))
        .map((part) => (
          <div key={part.path} class={part.startsRow ? 'part starts-row' : 'part'}>
            <PartField
              part={applies(part, doc, terms ?? doc) ? part : { ...part, isRequired: false }}
              value={givenIn(doc, part)}
              points={points}
              onChange={(value) => onChange(withPart(doc, part, value, all, terms))}
            />
          </div>
        ))}
    </div>
  );
}

interface PartProps<Of = unknown> {
  part: Part & Of;
  value: unknown;
  points: Points;
  onChange: (value: unknown) => void;
}

const LOCAL_TIME = /^(\d{4}-\d\d-\d\dT\d\d:\d\d)?$/;
const BOOLEANS: Record<string, boolean> = { true: true, false: false };

export function PartField(props: PartProps): VNode {
  const { part, value, points, onChange } = props;
  const { label, hint, isRequired, fallback } = part;
  const head = { label, hint, name: part.path };
  const common = { ...head, isRequired, value: textOf(value), onChange };
  // The browser's picker cannot show a time that is on file with an offset.
  const [isPlainTime] = useState(LOCAL_TIME.test(common.value));
  switch (part.kind) {
    case 'text':
      return (
        <TextField {...common} placeholder={fallback} suggestions={part.suggestions} isLong={part.isLong} />
      );
    case 'number':
      return <AmountField {...common} placeholder={fallback} unit={part.unit} />;
    case 'date':
      return <DateField {...common} />;
    case 'time':
      return isPlainTime ? <DateField {...common} hasTime /> : <TextField {...common} />;
    case 'month':
      return <MonthField {...common} />;
    case 'choice':
      return (
        <ChoiceField
          {...common}
          choices={part.choices.map(([key, name]) => [key === fallback ? '' : key, name])}
          value={common.value === fallback ? '' : common.value}
          onChange={(chosen) => onChange(BOOLEANS[chosen] ?? chosen)}
        />
      );
    case 'several':
      return <ChoicesField {...head} choices={part.choices} value={textsOf(value)} onChange={onChange} />;
    case 'points': {
      const ids = [...points.loads, ...(part.withSource && points.source ? [points.source] : [])];
      const choices = ids.map((id) => [id, points.nameOf(id)] as const);
      return (
        <ChoicesField
          {...head}
          isWide
          isOrdered={part.withSource}
          choices={choices}
          value={textsOf(value)}
          onChange={onChange}
        />
      );
    }
    case 'numbers':
      return <NumbersField {...props} part={part} />;
    case 'list':
      return <ListField {...props} part={part} />;
  }
}

/** A row or a column of a spreadsheet can be pasted in. */
function NumbersField({ part, value, onChange }: PartProps<{ count: number }>): VNode {
  const numbersOf = (text: string): string[] =>
    text
      .split(/,?\s+|;/)
      .filter(Boolean)
      .map((each) => plainNumber(each) ?? each);
  const given = textsOf(value);
  const [typed, setTyped] = useState(given.join(' '));
  const count = say(`Lleva ${given.length} de ${part.count}.`, `${given.length} of ${part.count} so far.`);
  return (
    <TextField
      isWide
      label={part.label}
      name={part.path}
      hint={[part.hint, given.length > 0 && count].filter(Boolean).join(' ')}
      value={numbersOf(typed).join() === given.join() ? typed : given.join(' ')}
      onChange={(text) => {
        setTyped(text);
        onChange(numbersOf(text));
      }}
    />
  );
}

function ListField({ part, value, points, onChange }: PartProps<ListKind>): VNode {
  const [dialog, open] = useDialog();
  const entries = part.entriesOf(value);
  const add = (): void =>
    open((close) => (
      <EditDialog
        title={part.label}
        verb={say('Agregar', 'Add')}
        initial={{}}
        onSave={(entry) => onChange(part.valueOf([...entries, entry]))}
        onClose={close}
      >
        {(entry, change) => <PartFields parts={part.columns} doc={entry} points={points} onChange={change} />}
      </EditDialog>
    ));
  return (
    <FieldGroup isWide label={part.label} name={part.path}>
      <div class="row">
        <Chips
          names={entries.map((entry) => entryText(part, entry, points.nameOf))}
          onRemove={(place) => onChange(part.valueOf(entries.toSpliced(place, 1)))}
        />
        <button type="button" class="quiet" onClick={add}>
          <Icon name="plus" /> {say('Agregar', 'Add')}
        </button>
      </div>
      {dialog}
    </FieldGroup>
  );
}
