import type { ComponentChildren, VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import { say } from '../language/say';
import { Form } from '../parts/form';
import { Dialog } from '../parts/sections';

interface EditDialogProps<Value> {
  title: string;
  verb: string;
  initial: Value;
  /** What the service last found wrong with it. */
  error?: unknown;
  /** It may throw a refusal, which is shown. */
  onSave: (value: Value) => void;
  onRemove?: () => void;
  onClose: () => void;
  children: (value: Value, change: (value: Value) => void) => ComponentChildren;
}

/** Edits a part of a draft. It stores nothing. */
export function EditDialog<Value>(props: EditDialogProps<Value>): VNode {
  const { title, verb, initial, onSave, onRemove, onClose, children } = props;
  const id = useId();
  const [value, setValue] = useState(initial);
  const [error, setError] = useState(props.error);
  const leaveBy = (step: () => void): void => {
    try {
      step();
      onClose();
    } catch (refusal) {
      setError(refusal);
    }
  };
  const buttons = (
    <>
      {onRemove && (
        <button type="button" class="quiet apart" onClick={() => leaveBy(onRemove)}>
          {say('Quitar', 'Remove')}
        </button>
      )}
      <button type="button" onClick={onClose}>
        {say('Cancelar', 'Cancel')}
      </button>
      <button class="primary" form={id}>
        {verb}
      </button>
    </>
  );
  return (
    <Dialog title={title} onClose={onClose} buttons={buttons}>
      <Form id={id} error={error} onSubmit={() => leaveBy(() => onSave(value))}>
        {children(value, setValue)}
      </Form>
    </Dialog>
  );
}
