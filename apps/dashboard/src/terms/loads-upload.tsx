import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { post, withQuery } from '../api/client';
import type { ContractView, LoadsRevision } from '../api/types';
import { useAction } from '../api/use-action';
import { say } from '../language/say';
import { monthText } from '../language/times';
import { FileField } from '../parts/fields';
import { Form } from '../parts/form';
import { Dialog } from '../parts/sections';
import { Notice, ServiceWords } from '../parts/states';
import type { Scope } from '../shell/scope';
import { FileQuestion } from '../upload/controls';
import { tableOptions } from '../upload/options';
import { amendmentParts, firstOpenMonth } from './amendment-parts';
import { changesBetween, ChangesTable } from './changes';
import { type Doc, mapOf, mergePatch, termsIn } from './document';
import { PartFields } from './part-fields';
import { pointsOf } from './parties';
import { RevisionDialog } from './revision-dialog';

const FORM = 'loads-upload';

/** Makes a new version of the table of loads into an amendment. */
export function LoadsUpload({
  scope,
  view,
  onClose,
}: {
  scope: Scope;
  view: ContractView;
  onClose: () => void;
}): VNode {
  const [head, setHead] = useState<Doc>({ from: firstOpenMonth(scope) });
  const [file, setFile] = useState<File>();
  const [given, setGiven] = useState<Record<string, string>>({});
  const { isBusy, result, error, run, clear } = useAction<LoadsRevision>();
  const read = (): void =>
    run(() =>
      post(
        withQuery(`${scope.path}/loads`, {
          ...(head as typeof given),
          ...given,
          file: file!.name,
          dryRun: true,
        }),
        file,
        'PUT',
      ),
    );

  if (result?.amendment) {
    const before = termsIn(view, result.from);
    const { length: removed } = result.removed;
    return (
      <RevisionDialog
        {...{ scope, onClose }}
        title={say(`Cargas desde ${monthText(result.from)}`, `Loads from ${monthText(result.from)}`)}
        verb={say('Guardar la modificación', 'Store the amendment')}
        doneText={say('La modificación quedó guardada.', 'The amendment is stored.')}
        revision={{ amendments: [result.amendment] }}
      >
        {(removed > 0 || result.notes.length > 0) && (
          <Notice tone="warn">
            {removed > 0 && (
              <strong>
                {say(
                  `Cargas que se dan de baja por no venir en la tabla: ${removed}.`,
                  `Loads that are removed for not being in the table: ${removed}.`,
                )}
              </strong>
            )}
            <ServiceWords lines={result.notes} />
          </Notice>
        )}
        <ChangesTable
          changes={changesBetween(before, mergePatch(before, mapOf(result.amendment.terms)), scope.pointName)}
        />
      </RevisionDialog>
    );
  }
  const buttons = (
    <>
      <button onClick={onClose}>{say('Cancelar', 'Cancel')}</button>
      <button class="primary" form={FORM} disabled={!file} aria-busy={isBusy}>
        {say('Revisar', 'Review')}
      </button>
    </>
  );
  return (
    <Dialog
      title={say('Nueva versión de la tabla de cargas', 'A new version of the table of loads')}
      onClose={onClose}
      buttons={buttons}
    >
      <Form id={FORM} isBusy={isBusy} onSubmit={read}>
        <FileField
          hint={say(
            'CSV o XLSX con todas las cargas: la que no venga se da de baja',
            'CSV or XLSX with every load: one that is not in it is removed',
          )}
          value={file}
          onChange={(chosen) => {
            setFile(chosen);
            setGiven({});
            clear();
          }}
        />
        <FileQuestion error={error} options={tableOptions()} given={given} onChange={setGiven} />
        {result && (
          <Notice tone="info">
            {say('La tabla no cambia nada en ese mes.', 'The table changes nothing in that month.')}
            <ServiceWords lines={result.notes} />
          </Notice>
        )}
        <PartFields
          parts={amendmentParts().filter(({ path }) => ['from', 'notified', 'note'].includes(path))}
          doc={head}
          points={pointsOf({})}
          onChange={setHead}
        />
      </Form>
    </Dialog>
  );
}
