import type { VNode } from 'preact';
import { say } from '../language/say';
import { ApiError } from '../api/client';
import { type Choice, Field, Select } from '../parts/fields';
import { Failure, Notice, ServiceWords } from '../parts/states';
import type { FileOption } from './options';

export function FileChooser({
  file,
  onChoose,
}: {
  file: File | undefined;
  onChoose: (file: File) => void;
}): VNode {
  const choose = (input: HTMLInputElement): void => {
    if (input.files?.[0]) onChoose(input.files[0]);
    // So that the same file, once corrected, can be chosen again.
    input.value = '';
  };
  return (
    <label class="drop">
      <strong>
        {file?.name ?? say('Elija un archivo o suéltelo aquí', 'Choose a file, or drop it here')}
      </strong>
      <span class="muted small">
        {say(
          'CSV o XLSX, tal como lo exportó el medidor o el organismo',
          'CSV or XLSX, just as the meter or the publisher exported it',
        )}
      </span>
      <input type="file" title="" onChange={(event) => choose(event.currentTarget)} />
    </label>
  );
}

export function OptionField({
  option: { label, choices },
  value,
  onChange,
}: {
  option: FileOption;
  value: string;
  onChange: (value: string) => void;
}): VNode {
  const automatic = say('Sin indicar', 'Not given');
  if (choices)
    return <Select label={label} value={value} choices={[['', automatic], ...choices]} onChange={onChange} />;
  // It is sent when it is finished, and a redraw meanwhile must not undo the typing.
  return (
    <Field label={label}>
      <input
        key={value}
        defaultValue={value}
        placeholder={automatic}
        onChange={(event) => onChange(event.currentTarget.value.trim())}
      />
    </Field>
  );
}

interface FileQuestionProps {
  error: unknown;
  options: readonly FileOption[];
  given: Readonly<Record<string, string>>;
  onChange: (given: Record<string, string>) => void;
}

/** A file's refusal. Where one option settles it, that is asked for, with the choices that the service found. */
export function FileQuestion({ error, options, given, onChange }: FileQuestionProps): VNode | null {
  const problem = error instanceof ApiError ? error.problem : undefined;
  const asked = options.find(({ name }) => name === problem?.option);
  if (!asked) return error ? <Failure error={error} /> : null;
  const named = (value: string): Choice =>
    asked.choices?.find(([each]) => each === value) ?? [
      value,
      value === 'none' ? say('Ninguna', 'None') : value,
    ];
  return (
    <Notice tone="warn">
      <strong>
        {say(
          'El archivo se puede leer de más de una forma. Indique cuál es la correcta.',
          'The file can be read in more than one way. Say which is right.',
        )}
      </strong>
      <ServiceWords lines={problem!.faults?.map(({ message }) => message) ?? [problem!.detail]} />
      <div class="fields">
        <OptionField
          option={{ ...asked, choices: problem!.choices?.map(named) ?? asked.choices }}
          value={given[asked.name] ?? ''}
          onChange={(value) => onChange({ ...given, [asked.name]: value })}
        />
      </div>
    </Notice>
  );
}
