import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { say } from '../language/say';
import { Icon } from './icon';
import './letter.css';
import { Card } from './sections';

interface LetterProps {
  title: string;
  text: string;
  fileName: string;
  /** What to do once it is sent. */
  children?: ComponentChildren;
}

/** The draft of a letter to the suministrador, which is always in Spanish. */
export function Letter({ title, text, fileName, children }: LetterProps): VNode {
  const element = useRef<HTMLPreElement>(null);
  const [copied, setCopied] = useState<string>();
  // A page without TLS has no clipboard. The text is then left selected.
  const copy = (): void => {
    getSelection()?.selectAllChildren(element.current!);
    void (navigator.clipboard as Clipboard | undefined)?.writeText(text).then(
      () => setCopied(text),
      () => undefined,
    );
  };
  const save = (): void => {
    const link = document.createElement('a');
    // The mark tells Notepad and Word its encoding.
    link.href = `data:text/plain;charset=utf-8,${encodeURIComponent(`\ufeff${text}`)}`;
    link.download = fileName;
    link.click();
  };
  return (
    <Card
      title={title}
      note={say(
        'Es un borrador: complete lo que va entre corchetes. Porteo no lo envía.',
        'A draft, in Spanish: fill in what is in brackets. Porteo does not send it.',
      )}
      controls={
        <>
          <button onClick={copy}>{copied === text ? say('Copiado', 'Copied') : say('Copiar', 'Copy')}</button>
          <button onClick={save}>
            <Icon name="download" /> {say('Descargar el borrador', 'Download the draft')}
          </button>
        </>
      }
    >
      <pre ref={element} class="letter" lang="es-MX" tabIndex={0}>
        {text}
      </pre>
      {children && <p class="letter-next">{children}</p>}
    </Card>
  );
}
