import type { VNode } from 'preact';
import { useId, useRef, useState } from 'preact/hooks';
import { say } from '../language/say';
import './access.css';

/** Something that is shown this once, to be copied. */
export function Secret({ label, value }: { label: string; value: string }): VNode {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [isCopied, setIsCopied] = useState(false);
  const copy = (): void => {
    input.current!.select();
    // A page without TLS has no clipboard. The text is then left selected.
    void (navigator.clipboard as Clipboard | undefined)?.writeText(value).then(
      () => setIsCopied(true),
      () => undefined,
    );
  };
  return (
    <div class="field secret">
      <label for={id}>{label}</label>
      <div class="row">
        <input id={id} ref={input} readOnly value={value} onFocus={(event) => event.currentTarget.select()} />
        <button type="button" onClick={copy}>
          {isCopied ? say('Copiado', 'Copied') : say('Copiar', 'Copy')}
        </button>
      </div>
    </div>
  );
}
