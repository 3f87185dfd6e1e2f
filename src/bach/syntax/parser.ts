import { positionAt } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import type { Problems } from '../problems.js';
import { createCursor, GIVE_UP } from './cursor.js';
import { REPEAT_END, REPEAT_START, type Token } from './lexer.js';
import type {
  Collection,
  Condition,
  Header,
  Place,
  Statement,
  Sum,
  Track,
  Value,
  Variable,
} from './tree.js';

/** Of brackets, and of variables within variables. */
export const MAX_DEPTH = 200;

const PLAIN_CONDITIONS = ['even?', 'odd?', 'first?', 'last?'] as const;
const COUNTED_CONDITIONS = ['gt?', 'gte?', 'lt?', 'lte?', 'factor?'] as const;
const CLOSERS = [']', '}', REPEAT_END];

/** Both dialects. Where it meets an error it reports it, leaves an `error` node, and goes on. */
export function parse(problems: Problems): Track {
  const {
    peek,
    next,
    offset,
    skip,
    expect,
    expected,
    complain,
    fail,
    recover,
    commented,
    commentsAhead,
  } = createCursor(problems);
  let nesting = 0;
  let hasBadName = false;

  const statements: Statement[] = [];
  while (peek().kind !== 'end')
    statements.push(commented(() => recovering(readStatement), statements.length === 0));
  const last = commentsAhead(statements.length === 0);
  return { type: 'track', statements, ...(last.length > 0 && { below: last }) };

  function placed<Node extends Place>(read: () => Node): Node {
    const { start } = peek();
    if (++nesting > MAX_DEPTH) fail(peek(), `the track nests more than ${MAX_DEPTH} deep`);
    const node = read();
    nesting--;
    node.start = start;
    node.end = offset();
    return node;
  }

  function recovering<Node extends Place>(read: () => Node): Node | Value {
    const { start } = peek();
    const outer = nesting;
    try {
      return placed(read);
    } catch (error) {
      if (error !== GIVE_UP) throw error;
      nesting = outer;
      recover(start);
      return {
        type: 'error',
        text: problems.source.text.slice(start, offset()),
        start,
        end: offset(),
      };
    }
  }

  function readStatement(): Statement {
    const { kind, text } = peek();
    if (kind === 'header') return readHeader();
    if (kind === 'play') {
      next();
      const keyword = /default/.test(text) ? '! default' : text.startsWith('!') ? '!Play' : 'play!';
      return { type: 'play', keyword, value: recovering(readValue) };
    }
    const exported = skip('!');
    if (!exported && (kind !== 'variable' || peek(1).text !== '=')) return readValue();
    const variable = readVariable();
    if (!skip('=')) return { type: 'export', variable };
    return {
      type: 'binding',
      variable,
      value: recovering(readValue),
      ...(exported && { exported }),
    };
  }

  function readHeader(): Header {
    const { text } = next();
    expect('=', `after ${text}`);
    return { type: 'header', name: text.slice(1), value: readValue() };
  }

  function readVariable(): Variable {
    if (peek().kind !== 'variable') expected('a variable, such as :chorus');
    const { text, start, end } = next();
    return { type: 'variable', name: text.slice(1), start, end };
  }

  function readValue(): Value {
    return placed(() => readScalar() ?? readPlayable());
  }

  function readScalar(): Value | undefined {
    const { kind, text } = peek();
    const isBoolean = (text === 'true' || text === 'false') && peek(1).text !== '(';
    if (kind !== 'string' && kind !== 'meter' && kind !== 'color' && !isBoolean) return undefined;
    next();
    if (kind === 'string') return { type: 'string', value: text.slice(1, -1) };
    if (kind === 'color') return { type: 'color', value: text };
    if (isBoolean) return { type: 'boolean', value: text === 'true' };
    const counts = (text.match(/\d+/g) as string[]).map(Number);
    return { type: 'meter', unit: counts.pop() as number, counts };
  }

  function readPlayable(): Value {
    const token = peek();
    const { kind, text } = token;
    const following = peek(1).text;
    if (kind === 'variable') return readVariable();
    if (text === '[' || text === '{') return readCollection(text === '[' ? ']' : '}');
    if (text === REPEAT_START)
      return {
        type: 'loop',
        count: 2,
        signs: true,
        body: placed(() => readCollection(REPEAT_END)),
      };
    if (text === '_' || text === '~') {
      next();
      if (text === '~' && skip('(')) expect(')', 'to end the rest');
      return { type: 'rest' };
    }
    if (kind === 'name' && following === '(' && !text.endsWith('?')) return readElement();
    if (skip('when')) {
      const condition = readCondition();
      expect('do', 'after the condition');
      return {
        type: 'when',
        condition,
        body: readBody(['list', 'set', 'element', 'variable'], 'do'),
      };
    }
    if (kind === 'number' && following === 'of') {
      const count = readInteger();
      next();
      return { type: 'loop', count, body: readBody(['list', 'set', 'variable'], 'of') };
    }
    if (text === ':') {
      // Each use of a name such as `:1st` would only say the same again.
      if (!hasBadName) complain(token, 'a name starts with a letter, right after the colon');
      hasBadName = true;
      throw GIVE_UP;
    }
    if (kind !== 'number' && kind !== 'unit' && text !== '(' && text !== 'bar' && text !== 'beat') {
      expected("a value, such as 1 -> Chord('C')");
    }
    const duration = readSum();
    if (!skip('->')) return duration;
    return { type: 'beat', duration, value: readValue() };
  }

  function readBody(types: readonly Value['type'][], keyword: string): Value {
    const body = readValue();
    const isBracketed = body.type === 'loop' && body.signs;
    if (!types.includes(body.type) && !isBracketed)
      complain(body, `put what follows "${keyword}" in [ ]`);
    return body;
  }

  function readCollection(closer: string): Collection {
    const opener = next();
    const members: Collection['members'] = [];
    const member = (): Value | Header => {
      const node = recovering(() => (peek().kind === 'header' ? readHeader() : readValue()));
      skip(',');
      return node;
    };
    while (!endsCollection()) members.push(commented(member, members.length === 0));
    const below = commentsAhead(members.length === 0);
    const token = peek();
    if (token.text !== closer) {
      const { line } = positionAt(problems.source, opener.start);
      complain(token, `the "${opener.text}" on line ${line} is not closed; add "${closer}"`);
    }
    if (CLOSERS.includes(token.text)) next();
    return { type: closer === '}' ? 'set' : 'list', members, ...(below.length > 0 && { below }) };
  }

  /** A statement cannot stand in a list, so there the list's bracket must be missing. */
  function endsCollection(): boolean {
    const { kind, text } = peek();
    return (
      kind === 'end' ||
      kind === 'play' ||
      CLOSERS.includes(text) ||
      (kind === 'variable' && peek(1).text === '=')
    );
  }

  function readElement(): Value {
    const kind = next().text;
    next();
    const args: Value[] = [];
    while (!skip(')')) {
      args.push(placed(readArgument));
      if (peek().text !== ')') expect(',', 'or ")" after an argument');
    }
    return { type: 'element', kind, arguments: args };
  }

  function readArgument(): Value {
    const { kind, text } = peek();
    const following = peek(1);
    // In `loud:true` the colon and the value lex as a variable.
    const joined = /^:(true|false)$/.exec(following.text);
    if (kind !== 'name' || (following.text !== ':' && !joined)) return readValue();
    next();
    next();
    return {
      type: 'attribute',
      name: text,
      value: joined ? { type: 'boolean', value: joined[1] === 'true' } : readValue(),
    };
  }

  function readCondition(): Condition {
    return placed((): Condition & Place => {
      const token = peek();
      const { kind, text } = token;
      if (kind === 'number') return { type: 'pass', pass: readInteger() };
      if (skip('!')) return { type: 'not', condition: readCondition() };
      if (text === '[' || text === '{') return readConditions(next());
      if (kind === 'range') {
        const [from = 0, to = 0] = next().text.split('..').map(Number);
        return { type: 'range', from, to };
      }
      const plain = PLAIN_CONDITIONS.find((name) => skip(name));
      if (plain) return { type: plain };
      const counted = COUNTED_CONDITIONS.find((name) => skip(name));
      if (counted) return { type: counted, operand: readInteger() };
      const known = [...PLAIN_CONDITIONS, ...COUNTED_CONDITIONS];
      return fail(
        token,
        `"${text}" is not a condition${didYouMean(text, known) || `; use a number, a range, ${known.join(', ')}`}`,
      );
    });
  }

  function readConditions({ text }: Token): Condition {
    const conditions: Condition[] = [];
    while (!skip(text === '[' ? ']' : '}')) {
      conditions.push(readCondition());
      skip(',');
    }
    return { type: text === '[' ? 'all' : 'any', conditions };
  }

  function readInteger(): number {
    if (!/^(0|[1-9]\d{0,14})$/.test(peek().text)) expected('a whole number');
    return Number(next().text);
  }

  function readSum(): Sum {
    return readChain('+-', () => readChain('*/', () => placed(readOperand)));
  }

  function readChain(operators: string, operand: () => Sum): Sum {
    const { start } = peek();
    let left = operand();
    for (let length = 0; peek().kind === 'symbol' && operators.includes(peek().text); length++) {
      if (length > MAX_DEPTH) fail(peek(), 'this sum is too long');
      left = {
        type: 'arithmetic',
        operator: next().text as '+',
        left,
        right: operand(),
        start,
        end: offset(),
      };
    }
    return left;
  }

  function readOperand(): Sum {
    const token = peek();
    const { kind, text } = token;
    if (skip('(')) {
      const inner = readSum();
      expect(')', 'after the sum');
      return inner;
    }
    if (kind === 'number' && !/^(0|[1-9]\d*)(\.\d+)?$/.test(text))
      fail(token, `${text} is not a number; write it like 3 or 0.5`);
    if (kind === 'unit' && !/^((1|2|4|8|16|32|64|128|256)n|bar|beat)$/.test(text)) {
      fail(token, `${text} is not a note value (1n to 256n); write 1/${text.slice(0, -1)}`);
    }
    if (kind !== 'number' && kind !== 'unit' && text !== 'bar' && text !== 'beat')
      expected('a number, a note value, bar or beat');
    next();
    return { type: kind === 'number' ? kind : 'unit', text };
  }
}
