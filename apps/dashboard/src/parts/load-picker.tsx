import type { VNode } from 'preact';
import { useContext, useId, useMemo, useState } from 'preact/hooks';
import { figure } from '../language/figures';
import { say } from '../language/say';
import { CurrentDirectory, wordsOf } from '../shell/directory';
import { type Choice, Select } from './fields';
import { matcher } from './search';

/** Up to here, the browser's own list serves better. */
const MAX_PLAIN_CHOICES = 12;
const MAX_SHOWN = 40;

interface PickerProps {
  label: string;
  /** In a toolbar, where its value says what it is. */
  isBare?: boolean;
  value: string;
  choices: readonly Choice[];
  onChange: (value: string) => void;
}

/** One of the contract's loads, or of `ids`, after any choices of `before`. */
export function LoadPicker({
  ids,
  before = [],
  ...props
}: Omit<PickerProps, 'choices'> & { ids?: readonly string[]; before?: readonly Choice[] }): VNode {
  const directory = useContext(CurrentDirectory);
  const loads = (ids ?? [...directory.loads.keys()]).map((id): Choice => [id, directory.nameOf(id)]);
  return <Picker {...props} choices={[...before, ...loads]} />;
}

/** One of any number of choices. Loads are also found by their meter and their socio. */
export function Picker(props: PickerProps): VNode {
  return props.choices.length <= MAX_PLAIN_CHOICES ? <Select {...props} /> : <SearchingPicker {...props} />;
}

function SearchingPicker({ label, isBare, value, choices, onChange }: PickerProps): VNode {
  const id = useId();
  const directory = useContext(CurrentDirectory);
  /** Undefined while the list is closed. */
  const [typed, setTyped] = useState<string>();
  const [active, setActive] = useState(0);
  const found = useMemo(() => {
    if (typed === undefined) return [];
    const matches = matcher(typed);
    return choices.filter(([key, text]) => !typed || matches(`${text} ${wordsOf(directory, key)}`));
  }, [typed, choices, directory]);
  const shown = found.slice(0, MAX_SHOWN);
  const chosen = choices.find(([key]) => key === value)?.[1] ?? value;
  const search = (text: string): void => (setTyped(text), setActive(0));
  const choose = (key: string): void => (setTyped(undefined), onChange(key));
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (typed === undefined && step) search('');
    else if (typed === undefined) return;
    else if (step) {
      const next = Math.max(0, Math.min(shown.length - 1, active + step));
      setActive(next);
      document.getElementById(`${id}-${next}`)?.scrollIntoView({ block: 'nearest' });
    } else if (event.key === 'Escape') setTyped(undefined);
    else if (event.key !== 'Enter') return;
    else if (shown[active]) choose(shown[active][0]);
    event.preventDefault();
  };
  return (
    <div class="field picker">
      <label for={id} class={isBare ? 'unseen' : undefined}>
        {label}
      </label>
      <input
        id={id}
        role="combobox"
        autocomplete="off"
        aria-autocomplete="list"
        aria-expanded={typed !== undefined}
        aria-controls={`${id}-list`}
        aria-activedescendant={shown[active] && `${id}-${active}`}
        placeholder={chosen || say('Escriba para buscar', 'Type to search')}
        value={typed ?? chosen}
        onFocus={(event) => event.currentTarget.select()}
        onClick={() => typed === undefined && search('')}
        onInput={(event) => search(event.currentTarget.value)}
        onBlur={() => setTyped(undefined)}
        onKeyDown={onKeyDown}
      />
      {typed !== undefined && (
        // The input keeps the focus, or the list would close before the click.
        <ul id={`${id}-list`} role="listbox" onMouseDown={(event) => event.preventDefault()}>
          {shown.map(([key, text], place) => {
            const socio = directory.loads.get(key)?.socio;
            return (
              <li
                key={key}
                id={`${id}-${place}`}
                role="option"
                aria-selected={place === active}
                onClick={() => choose(key)}
              >
                {text}
                <span class="under">
                  {[key !== text && directory.loads.has(key) && key, socio && directory.nameOf(socio)]
                    .filter(Boolean)
                    .join(' · ')}
                </span>
              </li>
            );
          })}
          {(found.length === 0 || found.length > MAX_SHOWN) && (
            <li class="muted small" role="presentation">
              {found.length === 0
                ? say('Nada coincide', 'Nothing matches')
                : say(
                    `Y ${figure(found.length - MAX_SHOWN)} más: escriba para buscar`,
                    `And ${figure(found.length - MAX_SHOWN)} more: type to search`,
                  )}
            </li>
          )}
        </ul>
      )}
    </div>
  );
}
