import { exact, type Fraction, greatest, least } from './fraction';

const TOKEN = /\d+(\.\d+)?|[A-Za-z_]\w*(\[[^\]]*\])?|\S/g;

const FUNCTIONS: Record<string, (...values: Fraction[]) => Fraction> = {
  min: least,
  max: greatest,
  ceil: (value) => value.ceil(),
  sqrt: (value) => value.sqrt(),
  round: (value, places) => value.round(Number(places.n)),
};

/** Works out a printed formula as a reader would, in exact fractions. */
export function evaluate(formula: string, valueOf: (name: string) => Fraction): Fraction {
  const tokens: string[] = formula.match(TOKEN) ?? [];
  const take = (token: string) => tokens[0] === token && tokens.shift();

  function sum(): Fraction {
    let value = product();
    while (tokens[0] === '+' || tokens[0] === '−') {
      value = tokens.shift() === '+' ? value.plus(product()) : value.minus(product());
    }
    return value;
  }

  function product(): Fraction {
    let value = atom();
    while (tokens[0] === '×' || tokens[0] === '/') {
      value = tokens.shift() === '×' ? value.times(atom()) : value.div(atom());
    }
    return value;
  }

  function bracketed(): Fraction[] {
    const values = [sum()];
    while (take(',')) values.push(sum());
    if (!take(')')) throw new Error(`Unclosed bracket in ${formula}`);
    return values;
  }

  function atom(): Fraction {
    if (take('−')) return atom().times(-1);
    if (take('(')) return bracketed()[0];
    const token = tokens.shift()!;
    if (/^\d/.test(token)) return exact(token);
    return take('(') ? FUNCTIONS[token](...bracketed()) : valueOf(token);
  }

  const value = sum();
  if (tokens.length > 0) throw new Error(`Cannot read ${tokens[0]} in ${formula}`);
  return value;
}
