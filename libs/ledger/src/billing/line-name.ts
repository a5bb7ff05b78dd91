import { type Message, message } from '@porteo/messages';

/** As a message names a line: `CMIN`, or `NS_ENERGY of acero`. */
export function lineLabel({ code, point }: { code: string; point?: string | null }): Message | string {
  return point ? message('line-of-point', { line: code, point }) : code;
}
