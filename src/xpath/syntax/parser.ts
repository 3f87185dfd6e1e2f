import { XPathError } from '../error.js';
import {
  APPLY,
  ARRAY_OF_ITEMS,
  ARRAY_OF_MEMBERS,
  LOOKUP,
  LOOKUP_ALL,
  MAP_OF,
} from '../functions/maps.js';
import { castTo, instanceOf, operatorNamed, treatAs } from '../functions/operators.js';
import { cast } from '../values/cast.js';
import type { Comparison } from '../values/compare.js';
import { qName } from '../values/item.js';
import {
  ANY_DEPTH,
  AXES,
  type Axis,
  type Binder,
  call,
  type Expression,
  type InlineFunction,
  ITEM,
  literal,
  local,
  type NodeTest,
  type Pair,
  path,
  ROOT,
  step,
} from './expression.js';
import { FUNCTIONS, resolveName, type StaticContext } from './names.js';
import { Scope } from './scope.js';
import { Tokens, unquote } from './tokens.js';
import { parseKindTest, parseSequenceType, parseTargetType, seesKindTest } from './types.js';

/** Of brackets and of chained operators. Later passes recurse as deep as the tree is. */
const MAX_DEPTH = 500;

const GENERAL: Readonly<Record<string, Comparison>> = {
  '=': 'eq',
  '!=': 'ne',
  '<': 'lt',
  '<=': 'le',
  '>': 'gt',
  '>=': 'ge',
};
const VALUE: readonly string[] = Object.values(GENERAL);

const BINDERS: readonly Binder['kind'][] = ['for', 'let', 'some', 'every'];

/** No function has one of these names (A.3). */
const RESERVED =
  'array attribute comment document-node element empty-sequence function if item map namespace-node node processing-instruction schema-attribute schema-element switch text typeswitch'.split(
    ' ',
  );

/** The binary operators, loosest first (XPath 3.1, A.4). */
const LEVELS: readonly { readonly operators: readonly string[]; readonly chains: boolean }[] = [
  { operators: ['or'], chains: true },
  { operators: ['and'], chains: true },
  { operators: [...Object.keys(GENERAL), ...VALUE, 'is', '<<', '>>'], chains: false },
  { operators: ['||'], chains: true },
  { operators: ['to'], chains: false },
  { operators: ['+', '-'], chains: true },
  { operators: ['*', 'div', 'idiv', 'mod'], chains: true },
  { operators: ['union', '|'], chains: true },
  { operators: ['intersect', 'except'], chains: true },
];

const LEVEL_OF = new Map(
  LEVELS.flatMap(({ operators }, level) => operators.map((each) => [each, level])),
);

/** XPath 3.1, without the namespace axis and schema types. Throws an `XPathError`. */
export function parseXPath(text: string, context: StaticContext): Expression {
  return new Parser(new Tokens(text), context).whole();
}

class Parser {
  private readonly scope: Scope;
  private depth = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly context: StaticContext,
  ) {
    this.scope = new Scope(context);
  }

  whole(): Expression {
    const expression = this.sequence();
    if (this.tokens.peek().kind !== 'end') throw this.tokens.unexpected('an operator or the end');
    return expression;
  }

  private sequence(): Expression {
    const operands = [this.single()];
    while (this.tokens.skip(',')) operands.push(this.single());
    return operands.length === 1 ? (operands[0] as Expression) : { kind: 'sequence', operands };
  }

  /** What stands before `closer`, which may be nothing. */
  private enclosed(closer: string): Expression {
    const inner: Expression = this.tokens.sees(closer)
      ? { kind: 'sequence', operands: [] }
      : this.sequence();
    this.tokens.expect(closer);
    return inner;
  }

  private deepen(levels = 1): void {
    this.depth += levels;
    if (this.depth > MAX_DEPTH)
      throw new XPathError('XPDY0130', 'the expression is too long or too deeply nested');
  }

  /** Operators that follow one another deepen the tree too. Each is undone when `parse` ends. */
  private nested(parse: () => Expression): Expression {
    const outer = this.depth;
    const expression = parse();
    this.depth = outer;
    return expression;
  }

  private single(): Expression {
    return this.nested(() => {
      const { tokens } = this;
      this.deepen(4);
      const keyword = tokens.peek().text as Binder['kind'];
      if (BINDERS.includes(keyword) && tokens.sees(keyword, '$') && tokens.skip(keyword))
        return this.binder(keyword);
      if (!tokens.skip('if', '(')) return this.binary(0);
      const condition = this.sequence();
      tokens.expect(')');
      tokens.expect('then');
      const consequence = this.single();
      tokens.expect('else');
      return { kind: 'if', operands: [condition, consequence, this.single()] };
    });
  }

  private binder(kind: Binder['kind']): Expression {
    const { tokens } = this;
    this.deepen();
    tokens.expect('$');
    const name = tokens.name();
    tokens.expect(kind === 'let' ? ':=' : 'in');
    const value = this.single();
    return this.scope.binding([name], ([slot = 0]) => {
      if (tokens.skip(',')) return { kind, slot, operands: [value, this.binder(kind)] };
      tokens.expect(kind === 'for' || kind === 'let' ? 'return' : 'satisfies');
      return { kind, slot, operands: [value, this.single()] };
    });
  }

  /** Precedence climbing: it takes the operators from that level on. */
  private binary(loosest: number): Expression {
    const { tokens, depth: outer } = this;
    let left = this.nested(() => this.typed());
    for (let tightest = LEVELS.length; ; ) {
      const level = LEVEL_OF.get(tokens.peek().text);
      if (level === undefined || level < loosest || level > tightest) break;
      this.deepen();
      left = combine(tokens.next().text, [left, this.binary(level + 1)]);
      tightest = LEVELS[level]?.chains ? level : level - 1;
    }
    this.depth = outer;
    return left;
  }

  private typed(): Expression {
    const { tokens, context } = this;
    let operand = this.unary();
    while (tokens.skip('=>')) {
      this.deepen();
      const name = tokens.peek().kind === 'name' ? tokens.name() : undefined;
      operand = this.invocation(name ?? this.primary(), [operand]);
    }
    // Each of the operators on types is two words.
    if (tokens.peek(1).kind !== 'name') return operand;
    for (const keyword of ['cast', 'castable'] as const) {
      if (!tokens.skip(keyword, 'as')) continue;
      operand = call(
        castTo(keyword, parseTargetType(tokens, context), tokens.skip('?'), context.namespaces),
        operand,
      );
    }
    if (tokens.skip('treat', 'as'))
      operand = call(treatAs(parseSequenceType(tokens, context)), operand);
    if (tokens.skip('instance', 'of'))
      operand = call(instanceOf(parseSequenceType(tokens, context)), operand);
    return operand;
  }

  private unary(): Expression {
    const { tokens } = this;
    const sign = tokens.skip('-') ? 'negate' : tokens.skip('+') ? 'affirm' : undefined;
    if (sign) {
      this.deepen();
      return call(operatorNamed(sign), this.unary());
    }
    let left = this.path();
    while (tokens.skip('!')) {
      this.deepen();
      left = { kind: 'map', operands: [left, this.path()] };
    }
    return left;
  }

  private path(): Expression {
    const { tokens } = this;
    const { kind, text } = tokens.peek(1);
    const stepFollows =
      kind === 'symbol' ? ['*', '@', '.', '..', '$', '(', '[', '?'].includes(text) : kind !== 'end';
    if (!stepFollows && tokens.skip('/')) return ROOT;
    let left = tokens.sees('/') || tokens.sees('//') ? ROOT : this.step();
    for (;;) {
      if (tokens.skip('//')) left = path(left, ANY_DEPTH);
      else if (!tokens.skip('/')) return left;
      this.deepen();
      left = path(left, this.step());
    }
  }

  private step(): Expression {
    const { tokens } = this;
    if (tokens.skip('..')) return step('parent', { kind: 'node' }, this.predicates());
    const axis = this.axis();
    return axis ? step(axis, this.nodeTest(axis), this.predicates()) : this.postfix();
  }

  /** The axis of the step that starts here, or `undefined` where a primary expression does. */
  private axis(): Axis | undefined {
    const { tokens } = this;
    const { kind, text } = tokens.peek();
    const following = tokens.peek(1).text;
    if (tokens.skip('@')) return 'attribute';
    if (following === '::') {
      if (text === 'namespace')
        throw new XPathError('XPST0010', 'the namespace axis is not supported');
      const axis = AXES.find((name) => tokens.skip(name, '::'));
      if (!axis) throw tokens.unexpected('an axis such as child, ancestor or preceding-sibling');
      return axis;
    }
    if (seesKindTest(tokens)) return text === 'attribute' ? 'attribute' : 'child';
    return text === '*' || (kind === 'name' && !['(', '#', '{'].includes(following))
      ? 'child'
      : undefined;
  }

  private nodeTest(axis: Axis): NodeTest {
    const { tokens, context } = this;
    if (seesKindTest(tokens)) return parseKindTest(tokens, context);
    const kind = axis === 'attribute' ? 'attribute' : 'element';
    return tokens.skip('*')
      ? { kind }
      : { kind, ...resolveName(tokens.nameTest(), context.namespaces) };
  }

  private predicates(): Expression[] {
    const predicates: Expression[] = [];
    while (this.tokens.skip('[')) {
      this.deepen();
      predicates.push(this.sequence());
      this.tokens.expect(']');
    }
    return predicates;
  }

  private postfix(): Expression {
    const { tokens } = this;
    let base = this.primary();
    for (;;) {
      for (const predicate of this.predicates())
        base = { kind: 'filter', operands: [base, predicate] };
      if (tokens.sees('(')) base = this.invocation(base);
      else if (tokens.skip('?')) base = this.lookup(base);
      else return base;
      this.deepen();
    }
  }

  private lookup(base: Expression): Expression {
    const { tokens } = this;
    if (tokens.skip('*')) return call(LOOKUP_ALL, base);
    const computed = tokens.sees('(') || /^\d+$/.test(tokens.peek().text);
    return call(LOOKUP, base, computed ? this.primary() : literal(tokens.localName()));
  }

  private primary(): Expression {
    const { tokens } = this;
    const { kind, text } = tokens.peek();
    if (kind === 'string') return literal(unquote(tokens.next().text));
    if (kind === 'number') {
      return literal(
        cast(
          tokens.next().text,
          /e/i.test(text) ? 'double' : text.includes('.') ? 'decimal' : 'integer',
        ),
      );
    }
    if (tokens.skip('$')) return this.scope.variable(tokens.name());
    if (tokens.skip('(')) return this.enclosed(')');
    if (tokens.skip('.')) return ITEM;
    if (tokens.skip('?')) return this.lookup(ITEM);
    if (tokens.skip('[')) return call(ARRAY_OF_MEMBERS, ...tokens.listOf(() => this.single(), ']'));
    if (tokens.skip('array', '{')) return call(ARRAY_OF_ITEMS, this.enclosed('}'));
    if (tokens.skip('map', '{'))
      return call(MAP_OF, ...tokens.listOf(() => this.entry(), '}').flat());
    if (tokens.skip('function', '(')) return this.inlineFunction();
    if (kind !== 'name') throw tokens.unexpected('an expression');
    if (RESERVED.includes(text)) throw tokens.unexpected('an expression');
    const name = tokens.name();
    if (!tokens.skip('#')) return this.invocation(name);
    if (!/^\d{1,3}$/.test(tokens.peek().text)) throw tokens.unexpected('the number of arguments');
    const open = Array.from({ length: Number(tokens.next().text) }, () => undefined);
    const { uri = '', local: localName = '' } = resolveName(
      name,
      this.context.namespaces,
      FUNCTIONS,
    );
    const written = name.startsWith('Q{') ? localName : name;
    return { ...this.partial(name, open), name: qName(uri, written) };
  }

  private entry(): Pair {
    const key = this.single();
    this.tokens.expect(':');
    return [key, this.single()];
  }

  private inlineFunction(): Expression {
    const { tokens, context } = this;
    const declaredType = () => (tokens.skip('as') ? parseSequenceType(tokens, context) : undefined);
    const parameters = tokens.listOf(() => {
      tokens.expect('$');
      return { name: tokens.name(), type: declaredType() };
    }, ')');
    const result = declaredType();
    tokens.expect('{');
    const types = parameters.map(({ type }) => type);
    return this.scope.binding(
      parameters.map(({ name }) => name),
      (slots) => ({ kind: 'function', slots, types, result, operands: [this.enclosed('}')] }),
    );
  }

  /** A call of a named function, or of one that an expression gives. */
  private invocation(target: string | Expression, leading: readonly Expression[] = []): Expression {
    const { tokens } = this;
    tokens.expect('(');
    const isPlaceholder = (): boolean =>
      (tokens.sees('?', ',') || tokens.sees('?', ')')) && tokens.skip('?');
    const args = [
      ...leading,
      ...tokens.listOf(() => (isPlaceholder() ? undefined : this.single()), ')'),
    ];
    return args.includes(undefined)
      ? this.partial(target, args)
      : this.callOf(target, args as Expression[]);
  }

  private callOf(target: string | Expression, args: readonly Expression[]): Expression {
    return typeof target === 'string'
      ? this.scope.call(target, args)
      : call(APPLY, target, ...args);
  }

  /** A function of the arguments that are left open. */
  private partial(
    target: string | Expression,
    args: readonly (Expression | undefined)[],
  ): InlineFunction {
    const slots: number[] = [];
    const filled = args.map((arg) => {
      if (arg) return arg;
      slots.push(this.scope.newSlot());
      return local(slots.at(-1) as number);
    });
    return {
      kind: 'function',
      slots,
      types: [],
      result: undefined,
      isPartial: true,
      operands: [this.callOf(target, filled)],
    };
  }
}

function combine(operator: string, operands: Pair): Expression {
  if (operator === 'and' || operator === 'or') return { kind: operator, operands };
  if (VALUE.includes(operator))
    return { kind: 'value', comparison: operator as Comparison, operands };
  const comparison = GENERAL[operator];
  if (comparison) return { kind: 'general', comparison, operands };
  return call(operatorNamed(operator === '|' ? 'union' : operator), ...operands);
}
