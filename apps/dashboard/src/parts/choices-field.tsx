import type { ComponentChildren, VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import { figure } from '../language/figures';
import { say } from '../language/say';
import type { Choice, FieldProps } from './fields';
import { useFaults } from './form';
import { Icon } from './icon';
import { matcher, SearchBox } from './search';

const MAX_OFFERED = 30;
const MAX_CHIPS = 40;

/** A field that is made of several controls. */
export function FieldGroup({
  label,
  name,
  hint,
  isWide,
  children,
}: Pick<FieldProps, 'label' | 'name' | 'hint' | 'isWide'> & { children: ComponentChildren }): VNode {
  const id = useId();
  const faults = useFaults(name);
  return (
    <div class={isWide ? 'field wide' : 'field'} role="group" aria-labelledby={id}>
      <span id={id} class="group-label">
        {label}
      </span>
      {children}
      {(faults.length > 0 || hint) && (
        <small class={faults.length > 0 ? 'fault' : 'muted'}>{faults.join(' ') || hint}</small>
      )}
    </div>
  );
}

export function Chips({
  names,
  onRemove,
}: {
  names: readonly string[];
  onRemove: (place: number) => void;
}): VNode {
  const [shown, setShown] = useState(MAX_CHIPS);
  const more = figure(names.length - shown);
  return (
    <>
      {names.slice(0, shown).map((name, place) => (
        <button
          key={place}
          type="button"
          class="chosen"
          aria-label={`${say('Quitar', 'Remove')} ${name}`}
          onClick={() => onRemove(place)}
        >
          {name} <Icon name="cross" />
        </button>
      ))}
      {names.length > shown && (
        <button type="button" class="quiet" onClick={() => setShown(shown + 5 * MAX_CHIPS)}>
          {say(`Y ${more} más`, `And ${more} more`)}
        </button>
      )}
    </>
  );
}

/** Any number of choices, in the order in which they were made. A long list is searched. */
export function ChoicesField({
  value,
  onChange,
  choices,
  isOrdered,
  ...head
}: FieldProps<string[]> & { choices: readonly Choice[]; isOrdered?: boolean }): VNode {
  const [typed, setTyped] = useState('');
  const names = new Map(choices);
  const chosen = new Set(value);
  const isLong = choices.length > MAX_OFFERED;
  const matches = matcher(typed);
  // One that is chosen may be offered no more, and must still be seen.
  const all = [...choices, ...value.filter((key) => !names.has(key)).map((key): Choice => [key, key])];
  const found = isLong ? all.filter((choice) => typed && matches(choice.join(' '))) : all;
  const toggle = (key: string): void =>
    onChange(chosen.has(key) ? value.filter((each) => each !== key) : [...value, key]);
  return (
    <FieldGroup {...head}>
      {(isLong || isOrdered) && value.length > 0 && (
        <div class="row">
          <Chips
            names={value.map((key, place) => `${isOrdered ? `${place + 1}. ` : ''}${names.get(key) ?? key}`)}
            onRemove={(place) => toggle(value[place]!)}
          />
        </div>
      )}
      {isLong && (
        <div
          class="row"
          onKeyDown={(event) =>
            event.key === 'Enter' && event.target instanceof HTMLInputElement && event.preventDefault()
          }
        >
          <SearchBox label={say('Buscar para agregar', 'Search to add')} value={typed} onChange={setTyped} />
          {found.length > 1 && (
            <button
              type="button"
              class="quiet"
              onClick={() => onChange([...new Set([...value, ...found.map(([key]) => key)])])}
            >
              {say(
                `Agregar las ${figure(found.length)} coincidencias`,
                `Add all ${figure(found.length)} matches`,
              )}
            </button>
          )}
        </div>
      )}
      <div class="checks">
        {found.slice(0, isLong ? MAX_OFFERED : undefined).map(([key, text]) => (
          <label key={key} class="check">
            <input type="checkbox" checked={chosen.has(key)} onChange={() => toggle(key)} />
            {text}
          </label>
        ))}
        {found.length === 0 && (typed || !isLong) && (
          <span class="muted">{say('No hay qué elegir.', 'There is nothing to choose.')}</span>
        )}
      </div>
    </FieldGroup>
  );
}
