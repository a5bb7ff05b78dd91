import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { say } from '../language/say';
import { Select } from '../parts/fields';
import { Title } from '../parts/sections';
import { tabName } from '../shell/pages';
import type { Scope } from '../shell/scope';
import { type FileKind, fileKindName } from './options';
import { PricesUpload } from './prices-upload';
import { ReadingsUpload } from './readings-upload';
import type { Chosen } from './upload-form';

/** A key that only sends readings sees no contract, and gets this page alone. */
export function UploadPage(props: Scope | Pick<Scope, 'me'>): VNode {
  const { me } = props;
  const scope = 'contract' in props ? props : undefined;
  const kinds: FileKind[] = [
    ...(me.may.includes('ingest') ? (['readings'] as const) : []),
    ...(me.may.includes('settle') ? (['tariffs', 'indices', 'ctcp'] as const) : []),
  ];
  const linked = kinds.find((each) => each === scope?.route.params?.kind) ?? kinds[0]!;
  const [kind, setKind] = useState(linked);
  useLayoutEffect(() => setKind(linked), [linked]);
  const [chosen, onChange] = useState<Chosen>({ given: {} });
  const kindField = (
    <Select
      label={say('Contenido', 'Content')}
      value={kind}
      choices={kinds.map((each) => [each, fileKindName(each)])}
      onChange={(next) => {
        setKind(next as FileKind);
        onChange({ file: chosen.file, given: {} });
      }}
    />
  );
  return (
    <>
      <Title
        text={tabName('upload')}
        note={say(
          'Primero verá cómo se entendió. Nada se guarda hasta que usted lo confirme.',
          'You first see how it was understood. Nothing is stored until you confirm.',
        )}
      />
      {kind === 'readings' ? (
        <ReadingsUpload {...{ scope, chosen, onChange, kindField }} />
      ) : (
        <PricesUpload key={kind} {...{ kind, chosen, onChange, kindField }} scope={scope!} />
      )}
    </>
  );
}
