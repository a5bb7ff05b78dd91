import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { say } from '../language/say';
import { FileField } from '../parts/fields';
import { Card } from '../parts/sections';
import { Failure, Loading, Notice, ServiceWords } from '../parts/states';
import { askedBy, FileQuestion, type GivenOptions, OptionFields } from './controls';
import type { FileOption } from './options';
import type { Upload } from './use-upload';

/** A file, and how to read it. */
export interface Chosen {
  file?: File;
  given: GivenOptions;
}

interface UploadFormProps {
  upload: Upload<unknown>;
  options: readonly FileOption[];
  hint: string;
  chosen: Chosen;
  onChange: (chosen: Chosen) => void;
  /** The fields that go before the file. */
  children: ComponentChildren;
}

export function UploadForm({ upload, options, hint, chosen, onChange, children }: UploadFormProps): VNode {
  const { preview, storing } = upload;
  const { file, given } = chosen;
  /** A question stays in sight once it is answered, with its choices. */
  const [asked, setAsked] = useState<FileOption[]>([]);
  const asking = askedBy(preview.error, options);
  const isAmong = (some: readonly FileOption[], { name }: FileOption): boolean =>
    some.some((each) => each.name === name);
  useLayoutEffect(() => setAsked([]), [file]);
  useLayoutEffect(
    () => setAsked((last) => [...last.filter((each) => !isAmong(asking, each)), ...asking]),
    [preview.error],
  );
  const inSight = [...asked, ...options.filter((each) => given[each.name] && !isAmong(asked, each))].filter(
    (each) => !isAmong(asking, each),
  );
  const fields = { given, onChange: (next: GivenOptions) => onChange({ file, given: next }) };
  return (
    <>
      <Card title={say('Archivo', 'File')}>
        <fieldset class="stack padded" disabled={upload.isLocked}>
          <div class="fields">{children}</div>
          <FileField hint={hint} value={file} onChange={(next) => onChange({ file: next, given: {} })} />
          {inSight.length > 0 && <OptionFields options={inSight} {...fields} />}
          <details>
            <summary>{say('Opciones de lectura', 'How to read it')}</summary>
            <OptionFields
              options={options.filter((each) => !isAmong([...inSight, ...asking], each))}
              {...fields}
            />
          </details>
        </fieldset>
      </Card>
      {preview.isBusy && <Loading text={say('Leyendo el archivo…', 'Reading the file…')} />}
      <FileQuestion error={preview.error} options={options} {...fields} />
      {!!storing.error && (
        <Failure error={storing.error} retry={upload.isLocked ? upload.store : undefined} />
      )}
    </>
  );
}

interface UnderstoodProps {
  upload: Upload<unknown>;
  counts: string;
  /** The button's text; none where it may not be stored as it is. */
  verb: string | undefined;
  assumed: readonly string[];
  understood?: readonly string[];
  children: ComponentChildren;
}

export function Understood({
  upload,
  counts,
  verb,
  assumed,
  understood = [],
  children,
}: UnderstoodProps): VNode {
  const { isBusy } = upload.storing;
  return (
    <Card
      title={say('Así se entendió', 'How it was understood')}
      note={isBusy ? counts : `${counts}. ${say('Aún no se guarda nada.', 'Nothing is stored yet.')}`}
      controls={
        <button class="primary" disabled={!verb} aria-busy={isBusy} onClick={upload.store}>
          {verb ?? say('Guardar', 'Store')}
        </button>
      }
    >
      {children}
      <div class="stack padded">
        {assumed.length > 0 && (
          <Notice tone="warn">
            <strong>
              {say(
                'Se supuso lo siguiente. Si no es así, corríjalo en las opciones de lectura.',
                'This was assumed. If it is wrong, correct it under "How to read it".',
              )}
            </strong>
            <ServiceWords lines={assumed} />
          </Notice>
        )}
        {understood.length > 0 && <ServiceWords lines={understood} />}
      </div>
    </Card>
  );
}
