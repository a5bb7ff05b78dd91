import type { VNode } from 'preact';
import { ApiError } from '../api/client';
import { say } from '../language/say';
import { type Choice, Field } from '../parts/fields';
import { Picker } from '../parts/load-picker';
import { Failure, Notice, ServiceWords } from '../parts/states';
import { type FileOption, INDICES } from './options';

export type GivenOptions = Readonly<Record<string, string>>;

interface OptionsProps {
  options: readonly FileOption[];
  given: GivenOptions;
  onChange: (given: GivenOptions) => void;
}

export function OptionFields({ options, given, onChange }: OptionsProps): VNode {
  const automatic = say('Sin indicar', 'Not given');
  return (
    <div class="fields">
      {options.map(({ name, label, choices }) => {
        const value = given[name] ?? '';
        const change = (chosen: string): void => onChange({ ...given, [name]: chosen });
        if (choices)
          return (
            <Picker
              key={name}
              {...{ label, value }}
              choices={[['', automatic], ...choices]}
              onChange={change}
            />
          );
        // It is sent when it is finished, and a redraw meanwhile must not undo the typing.
        return (
          <Field key={name} label={label}>
            <input
              key={value}
              defaultValue={value}
              placeholder={automatic}
              onChange={(event) => change(event.currentTarget.value.trim())}
            />
          </Field>
        );
      })}
    </div>
  );
}

/** The options that would settle a refusal, with the choices that the service found in the file. */
export function askedBy(error: unknown, options: readonly FileOption[]): FileOption[] {
  const { option: asked = '', choices, labels } = (error instanceof ApiError && error.problem) || {};
  // A file of several series needs one chosen for each index.
  const names = INDICES.includes(asked) ? INDICES : [asked];
  return options
    .filter(({ name }) => names.includes(name))
    .map((option) => {
      const named = (value: string, place: number): Choice =>
        option.choices?.find(([each]) => each === value) ?? [
          value,
          value === 'none' ? say('Ninguna', 'None') : labels?.[place] || value,
        ];
      return { ...option, choices: choices?.map(named) ?? option.choices };
    });
}

/** A file's refusal. Where an option settles it, that is asked for. */
export function FileQuestion({ error, options, ...fields }: OptionsProps & { error: unknown }): VNode | null {
  const asked = askedBy(error, options);
  if (asked.length === 0) return error ? <Failure error={error} /> : null;
  return (
    <Notice tone="warn">
      <strong>
        {say(
          'El archivo se puede leer de más de una forma. Indique cuál es la correcta.',
          'The file can be read in more than one way. Say which is right.',
        )}
      </strong>
      <OptionFields options={asked} {...fields} />
      <details class="small">
        <summary>{say('Por qué se pregunta', 'Why it is asked')}</summary>
        <ServiceWords lines={[(error as ApiError).message]} />
      </details>
    </Notice>
  );
}
