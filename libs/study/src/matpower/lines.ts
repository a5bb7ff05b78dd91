/** A line of MATLAB with its continuations joined, its comments gone and its strings emptied. */
export interface Line {
  /** Where it starts in the file, from 1. */
  number: number;
  code: string;
}

const STRING_COMMENT_OR_CONTINUATION = /'[^']*'|"[^"]*"|[%#].*|\.\.\..*/gs;
const BLOCK_COMMENT_EDGE = /^\s*[%#]([{}])\s*$/;

export function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  let commentDepth = 0;
  let continued = false;
  text.split(/\r\n?|\n/).forEach((raw, index) => {
    const edge = BLOCK_COMMENT_EDGE.exec(raw)?.[1];
    if (edge) commentDepth = Math.max(0, commentDepth + (edge === '{' ? 1 : -1));
    if (edge || commentDepth > 0) return;

    const joins = continued;
    continued = false;
    const code = raw.replace(STRING_COMMENT_OR_CONTINUATION, (found) => {
      continued = found.startsWith('...');
      return /^['"]/.test(found) ? "''" : '';
    });
    if (joins) lines.at(-1)!.code += ` ${code}`;
    else lines.push({ number: index + 1, code });
  });
  return lines;
}
