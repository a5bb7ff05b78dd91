import {
  Composer,
  type CST,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type ParsedNode,
  Parser,
  type YAMLMap,
} from 'yaml';
import { at, Faults, MAX_FAULTS_SHOWN, Refusal, type Where } from '@porteo/kernel';
import { message, type Message } from '@porteo/messages';
import { LIMITS, sizeText, tooLarge } from '../limits';
import { faultInKey } from './keys';
import { yamlFault } from './yaml-faults';

type PlaceAt = (offset: number) => Where;

/** The values that aliases may stand for grow with the document, so that a short one cannot cost seconds. */
const ALIASED = { least: 100_000, perLexeme: 5 };
const TOO_DEEP = message('document-nested-too-deep', { limit: LIMITS.nesting });

export function parseYaml(text: string, name: string, maxTokens = LIMITS.yamlTokens): unknown {
  if (text.length > LIMITS.yamlBytes) {
    throw tooLarge(name, message('yaml-too-large', { limit: sizeText(LIMITS.yamlBytes) }));
  }
  // Text copied from a web page has no-break spaces, which YAML does not take for indentation.
  const plain = text.replaceAll('\u00a0', ' ');
  const lines = new LineCounter();
  const place: PlaceAt = (offset) => [name, message('at-line', { line: lines.linePos(offset).line })];
  // The failsafe schema leaves every scalar as text.
  const composer = new Composer({ schema: 'failsafe', uniqueKeys: false });
  const lexemes = lexemesOf(plain, name, maxTokens);
  const documents = [...composer.compose(tokensOf(lexemes, lines, place))];
  const faults = new Faults();
  for (const error of documents.flatMap(({ errors }) => errors))
    faults.add(place(error.pos[0]), yamlFault(error.code));
  faults.throwIfAny();
  const maxAliased = Math.min(
    Math.max(ALIASED.least, ALIASED.perLexeme * lexemes.length),
    LIMITS.aliasedValues,
  );
  const values = documents.map(({ contents }) => new Converter(place, maxAliased).convert(contents, 0));
  const [first = null, second] = values.filter((value) => value !== null);
  if (second !== undefined) {
    throw new Refusal(at(name, message('yaml-several-documents')));
  }
  return first;
}

/** They are all counted before any is parsed, which costs many times as much. */
function lexemesOf(text: string, name: string, limit: number): string[] {
  const lexemes: string[] = [];
  for (const lexeme of new Lexer().lex(text)) {
    if (lexemes.push(lexeme) > limit) throw tooLarge(name, message('yaml-too-many-tokens', { limit }));
  }
  return lexemes;
}

/** The parser's tokens, stopped at the limits before they fill the memory or anything recurses into them. */
function* tokensOf(lexemes: readonly string[], lines: LineCounter, place: PlaceAt): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  let errors = 0;
  for (const lexeme of lexemes) {
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === 'error' && ++errors > MAX_FAULTS_SHOWN) return;
    }
    if (parser.stack.length > LIMITS.nesting + 2) throw tooLarge(place(parser.offset), TOO_DEEP);
  }
  yield* parser.end();
}

function plainScalar(text: string): unknown {
  if (/^(~|null|Null|NULL|)$/.test(text)) return null;
  if (/^(true|True|TRUE)$/.test(text)) return true;
  return /^(false|False|FALSE)$/.test(text) ? false : text;
}

/** Turns nodes into plain values. An alias becomes a copy, so that no two fields share an object. */
class Converter {
  private readonly anchors = new Map<string, ParsedNode>();
  private readonly targets = new Map<ParsedNode, ParsedNode | undefined>();
  private aliasedValues = 0;

  constructor(
    private readonly place: PlaceAt,
    private readonly maxAliased: number,
  ) {}

  convert(node: ParsedNode | null, depth: number, aliased = false): unknown {
    if (node === null) return null;
    if (depth > LIMITS.nesting) throw tooLarge(this.placeOf(node), TOO_DEEP);
    if (aliased && ++this.aliasedValues > this.maxAliased) {
      throw tooLarge(this.placeOf(node), message('yaml-aliases-too-large', { limit: this.maxAliased }));
    }
    if (isAlias(node)) {
      if (!aliased) this.targets.set(node, this.anchors.get(node.source));
      const target = this.targets.get(node);
      if (!target) this.refuse(node, message('yaml-alias-has-no-anchor', { alias: `*${node.source}` }));
      return this.convert(target, depth, true);
    }
    if (node.anchor && !aliased) this.anchors.set(node.anchor, node);
    if (isMap(node)) return this.convertMap(node, depth, aliased);
    if (isSeq(node)) return node.items.map((item) => this.convert(item, depth + 1, aliased));
    return node.type === 'PLAIN' && !node.tag?.endsWith(':str') ? plainScalar(node.source) : node.source;
  }

  private convertMap(map: YAMLMap.Parsed, depth: number, aliased: boolean): unknown {
    const keys = new Set<string>();
    const own: Record<string, unknown> = {};
    let inherited: Record<string, unknown> = {};
    for (const { key, value } of map.items) {
      if (!isScalar(key)) this.refuse(key ?? map, message('yaml-key-not-text'));
      const fault = faultInKey(key.source, keys);
      if (fault) this.refuse(key, fault);
      keys.add(key.source);
      const converted = this.convert(value, depth + 1, aliased);
      if (key.source !== '<<') own[key.source] = converted;
      else {
        for (const base of [converted].flat()) {
          if (typeof base !== 'object' || !base) this.refuse(key, message('yaml-merge-not-a-map'));
          inherited = { ...base, ...inherited };
        }
      }
    }
    return { ...inherited, ...own };
  }

  private placeOf(node: ParsedNode): Where {
    return this.place(node.range[0]);
  }

  private refuse(node: ParsedNode, fault: Message): never {
    throw new Refusal(at(this.placeOf(node), fault));
  }
}
