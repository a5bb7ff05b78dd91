import type { ComponentChildren, VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import { say } from '../language/say';
import { dateText, monthTitle, writtenTime } from '../language/times';
import { plainNumber } from '../language/typed-number';
import { useFaults } from './form';

export function Field({
  label,
  hint,
  children,
}: {
  label: string;
  hint?: string;
  children: ComponentChildren;
}): VNode {
  return (
    <div class="field">
      <label>
        <span>{label}</span>
        {children}
      </label>
      {hint && <small class="muted">{hint}</small>}
    </div>
  );
}

export type Choice = readonly [value: string, text: string];

interface SelectProps {
  label: string;
  /** In a toolbar, where its value says what it is. */
  isBare?: boolean;
  value: string;
  choices: readonly Choice[];
  onChange: (value: string) => void;
}

export function Select({ label, isBare, value, choices, onChange }: SelectProps): VNode {
  const id = useId();
  return (
    <div class="field">
      <label for={id} class={isBare ? 'unseen' : undefined}>
        {label}
      </label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {choices.map(([choice, text]) => (
          <option key={choice} value={choice}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

/** A field of a `Form`. Its value is text as the API takes it, and empty where none is given. */
export interface FieldProps<Value = string> {
  label: string;
  /** What the API calls it, so that its faults are shown here. */
  name?: string;
  hint?: string;
  isRequired?: boolean;
  /** It takes a whole row of `.fields`. */
  isWide?: boolean;
  value: Value;
  onChange: (value: Value) => void;
}

/** What ties a control to its label, hint and faults. */
interface Wiring {
  id: string;
  required?: boolean;
  'aria-invalid'?: true;
  'aria-describedby': string;
}

type FrameProps = Omit<FieldProps, 'value' | 'onChange'> & {
  /** One that the page finds itself. */
  fault?: string;
  children: (wiring: Wiring) => ComponentChildren;
};

function Frame({ label, name, hint, isRequired, isWide, fault, children }: FrameProps): VNode {
  const id = useId();
  const refused = useFaults(name);
  const faults = fault ? [fault] : refused;
  return (
    <div class={`field${isWide ? ' wide' : ''}${isRequired ? ' required' : ''}`}>
      <label for={id}>{label}</label>
      {children({
        id,
        required: isRequired,
        'aria-invalid': faults.length > 0 || undefined,
        'aria-describedby': `${id}-note`,
      })}
      {(faults.length > 0 || hint) && (
        <small id={`${id}-note`} class={faults.length > 0 ? 'fault' : 'muted'}>
          {faults.join(' ') || hint}
        </small>
      )}
    </div>
  );
}

interface TextProps extends FieldProps {
  placeholder?: string;
  /** Offered as one types. Any other text is taken too. */
  suggestions?: readonly Choice[];
  isLong?: boolean;
}

const MAX_SUGGESTIONS = 50;

export function TextField({ value, onChange, placeholder, suggestions, isLong, ...frame }: TextProps): VNode {
  const typing = {
    value,
    placeholder,
    onInput: (event: { currentTarget: { value: string } }) => onChange(event.currentTarget.value),
    onBlur: () => value !== value.trim() && onChange(value.trim()),
  };
  const offered = suggestions
    ?.filter((choice) => choice.join(' ').toLowerCase().includes(value.toLowerCase()))
    .slice(0, MAX_SUGGESTIONS);
  return (
    <Frame isWide={isLong} {...frame}>
      {(wiring) =>
        isLong ? (
          <textarea rows={2} {...wiring} {...typing} />
        ) : (
          <>
            <input autocomplete="off" list={offered && `${wiring.id}-list`} {...wiring} {...typing} />
            {offered && (
              <datalist id={`${wiring.id}-list`}>
                {offered.map(([choice, text]) => (
                  <option key={choice} value={choice} label={text === choice ? undefined : text} />
                ))}
              </datalist>
            )}
          </>
        )
      }
    </Frame>
  );
}

/** Any number. Its value is a plain decimal, or else the text as typed, and then the form is not sent. */
export function AmountField({
  value,
  onChange,
  unit,
  placeholder,
  ...frame
}: FieldProps & { unit?: string; placeholder?: string }): VNode {
  const [typed, setTyped] = useState(value);
  const [isTyping, setIsTyping] = useState(false);
  const valueOf = (text: string): string => plainNumber(text) ?? text.trim();
  const fault =
    value === '' || plainNumber(value) !== undefined
      ? ''
      : say(
          'Escriba un número con punto decimal, como 1,234.50.',
          'Type a number with a decimal point, such as 1,234.50.',
        );
  return (
    <Frame {...frame} fault={isTyping ? undefined : fault}>
      {(wiring) => (
        <div class="with-unit">
          <input
            {...wiring}
            ref={(input) => input?.setCustomValidity(fault)}
            inputMode="decimal"
            autocomplete="off"
            placeholder={placeholder}
            value={valueOf(typed) === value ? typed : value}
            onFocus={() => setIsTyping(true)}
            onBlur={() => setIsTyping(false)}
            onInput={({ currentTarget }) => {
              setTyped(currentTarget.value);
              onChange(valueOf(currentTarget.value));
            }}
          />
          {unit && <span class="muted small">{unit}</span>}
        </div>
      )}
    </Frame>
  );
}

/** `2025-06-01`, or with `hasTime` a time on the contract's clock: `2025-06-01T19:00`. */
export function DateField({
  value,
  onChange,
  hasTime,
  min = hasTime ? '1990-01-01T00:00' : '1990-01-01',
  max = hasTime ? '2199-12-31T23:55' : '2199-12-31',
  ...frame
}: FieldProps & { hasTime?: boolean; min?: string; max?: string }): VNode {
  // The browser orders day and month by its own language, so the date is also told in words.
  const told = value && `${hasTime ? writtenTime(value) : dateText(value)}.`;
  return (
    <Frame {...frame} hint={[told, frame.hint].filter(Boolean).join(' ')}>
      {(wiring) => (
        <input
          {...{ ...wiring, min, max, value }}
          type={hasTime ? 'datetime-local' : 'date'}
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      )}
    </Frame>
  );
}

const MONTH_NUMBERS = Array.from({ length: 12 }, (_, place) => String(place + 1).padStart(2, '0'));

/** `2025-06`: one of `months`, or else any month and year. Not every browser has a picker of months. */
export function MonthField({ months, ...props }: FieldProps & { months?: readonly string[] }): VNode {
  if (!months) return <AnyMonth {...props} />;
  return <ChoiceField {...props} choices={months.map((month) => [month, monthTitle(month)])} />;
}

function AnyMonth({ value, onChange, ...frame }: FieldProps): VNode {
  const [typed, setTyped] = useState({ year: '', number: '' });
  const valueOf = ({ year, number }: typeof typed): string =>
    /^\d{4}$/.test(year) && number ? `${year}-${number}` : '';
  const shown = valueOf(typed) === value ? typed : { year: value.slice(0, 4), number: value.slice(5, 7) };
  const change = (part: Partial<typeof typed>): void => {
    setTyped({ ...shown, ...part });
    onChange(valueOf({ ...shown, ...part }));
  };
  const required = frame.isRequired || !!shown.year || !!shown.number;
  return (
    <Frame {...frame}>
      {(wiring) => (
        <div class="month-and-year">
          <select
            {...{ ...wiring, required }}
            value={shown.number}
            onChange={({ currentTarget: { value: number } }) =>
              change(number ? { number } : { number, year: '' })
            }
          >
            <option value="" />
            {MONTH_NUMBERS.map((number) => (
              <option key={number} value={number}>
                {monthTitle(`2000-${number}`).split(' ')[0]}
              </option>
            ))}
          </select>
          <input
            aria-label={`${frame.label}: ${say('año', 'year')}`}
            placeholder={say('Año', 'Year')}
            required={required}
            inputMode="numeric"
            pattern="\d{4}"
            maxLength={4}
            value={shown.year}
            onInput={(event) => change({ year: event.currentTarget.value })}
          />
        </div>
      )}
    </Frame>
  );
}

interface ChoiceProps extends FieldProps {
  choices: readonly Choice[];
  /** What giving none means. Without it, none can be chosen only where the field is not required. */
  blank?: string;
}

export function ChoiceField({ value, onChange, choices, blank, ...frame }: ChoiceProps): VNode {
  const isListed = choices.some(([choice]) => choice === value);
  const offersBlank = !choices.some(([choice]) => choice === '') && (!frame.isRequired || value === '');
  return (
    <Frame {...frame}>
      {(wiring) => (
        <select {...wiring} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
          {offersBlank && (
            <option value="">{blank ?? (frame.isRequired ? say('Elija…', 'Choose…') : '')}</option>
          )}
          {[...choices, ...(isListed || value === '' ? [] : [[value, value]])].map(([choice, text]) => (
            <option key={choice} value={choice}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Frame>
  );
}

export function CheckField({ label, name, hint, isWide, value, onChange }: FieldProps<boolean>): VNode {
  const faults = useFaults(name);
  return (
    <div class={`field${isWide ? ' wide' : ''}`}>
      <label class="check">
        <input type="checkbox" checked={value} onChange={(event) => onChange(event.currentTarget.checked)} />
        {label}
      </label>
      {(faults.length > 0 || hint) && (
        <small class={faults.length > 0 ? 'fault' : 'muted'}>{faults.join(' ') || hint}</small>
      )}
    </div>
  );
}

interface FileProps {
  label?: string;
  hint: string;
  /** `.xml`, or several with commas. */
  accept?: string;
  value: File | undefined;
  onChange: (file: File) => void;
}

export function FileField({ label, hint, accept, value, onChange }: FileProps): VNode {
  const choose = (input: HTMLInputElement): void => {
    if (input.files?.[0]) onChange(input.files[0]);
    // So that the same file, once corrected, can be chosen again.
    input.value = '';
  };
  return (
    <label class="drop">
      <strong>
        {value?.name ?? label ?? say('Elija un archivo o suéltelo aquí', 'Choose a file, or drop it here')}
      </strong>
      <span class="muted small">{hint}</span>
      <input type="file" title="" accept={accept} onChange={(event) => choose(event.currentTarget)} />
    </label>
  );
}
