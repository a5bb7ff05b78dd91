import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { route } from '../shell/address';

export type OpenDialog = (render: (close: () => void) => VNode) => void;

/**
 * One dialog, for a page to place outside its lists. An action often removes the row or the button that it came from,
 * and its dialog must stay to say how it ended.
 */
export function useDialog(): [dialog: VNode | undefined, open: OpenDialog] {
  const [dialog, setDialog] = useState<VNode>();
  // A link in it leads elsewhere, though it may be to the same kind of page.
  useEffect(() => route.listen(() => setDialog(undefined)), []);
  return [dialog, (render) => setDialog(render(() => setDialog(undefined)))];
}
