import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { stale } from '../api/changes';
import { ApiError, post, withQuery } from '../api/client';
import { useAction } from '../api/use-action';
import { tabName } from '../language/names';
import { language, say } from '../language/say';
import { Select } from '../parts/fields';
import { Card, Title } from '../parts/sections';
import { Failure, Loading, Notice, ServiceWords } from '../parts/states';
import type { Scope } from '../shell/scope';
import { FileChooser, OptionField } from './controls';
import { type FileKind, fileKindName, type FileOption, optionsFor } from './options';
import { hasNews, type Receipt, Stored, Understood } from './receipt';

/** A key that only sends readings sees no contract, and gets this page alone. */
export function UploadPage({ me, contract, route }: Pick<Scope, 'me'> & Partial<Scope>): VNode {
  const kinds: FileKind[] = [
    ...(me.may.includes('ingest') ? (['readings'] as const) : []),
    ...(me.may.includes('settle') ? (['tariffs', 'indices', 'ctcp'] as const) : []),
  ];
  const [kind, setKind] = useState(kinds.find((each) => each === route?.params?.kind) ?? kinds[0]!);
  const [isShared, setIsShared] = useState(false);
  const [file, setFile] = useState<File>();
  const [given, setGiven] = useState<Record<string, string>>({});
  const preview = useAction<Receipt>();
  const storing = useAction<Receipt>();

  const isPrices = kind !== 'readings';
  const send = (dryRun: boolean): Promise<Receipt> => {
    const query = {
      ...given,
      file: file!.name,
      contract: isPrices && isShared ? undefined : contract?.id,
      dryRun,
    };
    return post(withQuery(isPrices ? `reference/${kind}` : 'readings', query), file);
  };
  useLayoutEffect(storing.clear, [file, kind, isShared, given]);
  useLayoutEffect(() => {
    if (file) preview.run(() => send(true));
    else preview.clear();
  }, [file, kind, isShared, given, language.value]);

  const options = optionsFor(kind, contract && [...new Set(contract.meters.map(({ meter }) => meter))]);
  const givenLabels = options.filter(({ name }) => given[name]).map(({ label }) => label);
  const problem = preview.error instanceof ApiError ? preview.error.problem : undefined;
  const asked = options.find(({ name }) => name === problem?.option);
  const fieldOf = (option: FileOption): VNode => (
    <OptionField
      key={option.name}
      option={option}
      value={given[option.name] ?? ''}
      onChange={(value) => setGiven({ ...given, [option.name]: value })}
    />
  );
  const store = (): void => storing.run(() => send(false).finally(() => stale.set(contract?.id)));

  return (
    <>
      <Title
        text={tabName('upload')}
        note={say(
          'Primero verá cómo se entendió. Nada se guarda hasta que usted lo confirme.',
          'You first see how it was understood. Nothing is stored until you confirm.',
        )}
      />
      <Card title={say('Archivo', 'File')}>
        <fieldset class="stack padded" disabled={storing.isBusy}>
          <div class="fields">
            <Select
              label={say('Contenido', 'Content')}
              value={kind}
              choices={kinds.map((each) => [each, fileKindName(each)])}
              onChange={(chosen) => {
                setKind(chosen as FileKind);
                setGiven({});
              }}
            />
            {isPrices && me.contracts === null && (
              <Select
                label={say('Vale para', 'It holds for')}
                value={String(isShared)}
                choices={[
                  ['false', say('Solo este contrato', 'This contract only')],
                  ['true', say('Todos los contratos', 'All contracts')],
                ]}
                onChange={(chosen) => setIsShared(chosen === 'true')}
              />
            )}
          </div>
          <FileChooser
            file={file}
            onChoose={(chosen) => {
              setFile(chosen);
              setGiven({});
            }}
          />
          <details>
            <summary>
              {say('Opciones de lectura', 'How to read it')}
              {givenLabels.length > 0 && <span class="muted"> · {givenLabels.join(', ')}</span>}
            </summary>
            <div class="fields">{options.map(fieldOf)}</div>
          </details>
        </fieldset>
      </Card>
      {preview.isBusy && <Loading text={say('Leyendo el archivo…', 'Reading the file…')} />}
      {asked ? (
        <Notice tone="warn">
          <strong>
            {say(
              'El archivo se puede leer de más de una forma. Indique cuál es la correcta.',
              'The file can be read in more than one way. Say which is right.',
            )}
          </strong>
          <div class="fields">{fieldOf(asked)}</div>
          <details class="small">
            <summary>{say('Detalle del servicio', "The service's own words")}</summary>
            <ServiceWords lines={[problem!.detail]} />
          </details>
        </Notice>
      ) : (
        !!preview.error && <Failure error={preview.error} />
      )}
      {!!storing.error && <Failure error={storing.error} />}
      {storing.result ? (
        <Stored receipt={storing.result} />
      ) : (
        preview.result && (
          <Understood receipt={preview.result}>
            <button
              class="primary"
              disabled={!hasNews(preview.result)}
              aria-busy={storing.isBusy}
              onClick={() => storing.isBusy || store()}
            >
              {say('Guardar', 'Store')}
            </button>
          </Understood>
        )
      )}
    </>
  );
}
