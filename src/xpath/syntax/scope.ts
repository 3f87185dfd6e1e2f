import { didYouMean } from '../../diagnostics/suggest.js';
import { XPathError } from '../error.js';
import type { Definition } from '../functions/definition.js';
import { lookUpFunction, withArity } from '../functions/library.js';
import { reflectiveFunction } from '../functions/reflection.js';
import { call, type Expression, ITEM, literal, local, ROOT } from './expression.js';
import { expandName, FUNCTIONS, type StaticContext } from './names.js';

/** A variable of this name takes the place of `current()`, as `xsl:for-each` needs. */
export const CURRENT_VARIABLE = `Q{${FUNCTIONS}}current`;

/** One of this name holds what `regex-group()` gives. */
export const GROUPS_VARIABLE = `Q{${FUNCTIONS}}regex-group`;

const SPECIAL = new Map(
  (['position', 'last', 'current'] as const).map((kind) => [`Q{${FUNCTIONS}}${kind}`, kind]),
);

/** Resolves variables and functions as an expression is parsed. No two variables share a slot. */
export class Scope {
  private readonly locals: { readonly name: string; readonly slot: number }[] = [];
  private slots = 0;

  constructor(private readonly context: StaticContext) {}

  newSlot(): number {
    return this.slots++;
  }

  /** Runs `parse` with these variables in scope, and tells it their slots. */
  binding<Result>(names: readonly string[], parse: (slots: number[]) => Result): Result {
    const bound = names.map((name) => ({
      name: expandName(name, this.context.namespaces),
      slot: this.newSlot(),
    }));
    if (new Set(bound.map(({ name }) => name)).size < bound.length)
      throw new XPathError('XQST0039', 'a function has two parameters of one name');
    this.locals.push(...bound);
    const result = parse(bound.map(({ slot }) => slot));
    this.locals.length -= bound.length;
    return result;
  }

  variable(written: string): Expression {
    const name = expandName(written, this.context.namespaces);
    const bound = this.local(name);
    if (bound) return bound;
    const variable = this.context.variables?.get(name);
    if (variable) return { kind: 'external', variable, operands: [] };
    const known = [
      ...this.locals.map((each) => each.name),
      ...(this.context.variables?.keys() ?? []),
    ];
    const suggestion = didYouMean(
      `$${written}`,
      known.map((each) => each.replace('Q{}', '$')),
    );
    throw new XPathError('XPST0008', `the variable $${written} is not declared${suggestion}`);
  }

  /** What a function takes from its context becomes an operand, where the optimizer can see it. */
  call(written: string, args: readonly Expression[]): Expression {
    const { namespaces, functions } = this.context;
    const name = expandName(written, namespaces, FUNCTIONS);
    const special = SPECIAL.get(name);
    if (special && args.length === 0) return this.local(name) ?? { kind: special, operands: [] };

    const definition =
      functions?.get(`${name}#${args.length}`) ?? this.builtIn(name, written, args.length);
    const { implicit, parameters } = definition;
    if (implicit === 'base') return call(definition, this.implied(implicit), ...args);
    if (!implicit || args.length === parameters.length) return call(definition, ...args);
    return call(definition, ...args, this.implied(implicit));
  }

  private builtIn(name: string, written: string, arity: number): Definition {
    const reflective = reflectiveFunction(name, this.context);
    const fitting = reflective && withArity(reflective, arity);
    return fitting ?? lookUpFunction(name, written, arity, this.context.namespaces);
  }

  private implied(argument: NonNullable<Definition['implicit']>): Expression {
    switch (argument) {
      case 'item':
        return ITEM;
      case 'text':
        return this.call('string', []);
      case 'root':
        return ROOT;
      case 'base':
        return literal(this.context.baseUrl ?? '');
      case 'groups':
        return this.local(GROUPS_VARIABLE) ?? { kind: 'sequence', operands: [] };
    }
  }

  private local(name: string): Expression | undefined {
    const found = this.locals.findLast((each) => each.name === name);
    return found && local(found.slot);
  }
}
