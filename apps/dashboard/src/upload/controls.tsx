import type { VNode } from 'preact';
import { say } from '../language/say';
import { Field, Select } from '../parts/fields';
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
