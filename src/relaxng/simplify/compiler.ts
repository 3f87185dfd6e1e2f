import type { Span } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { quote } from '../../diagnostics/wording.js';
import { MAX_NESTING } from '../../xml/limits.js';
import { PREDECLARED } from '../../xml/namespaces.js';
import { createDatatype, type Datatype } from '../datatypes/datatype.js';
import {
  type DatatypeUse,
  EMPTY,
  type Grammar,
  NOT_ALLOWED,
  type PatternId,
  type PatternNote,
  TEXT,
} from '../grammar.js';
import type { SchemaErrors } from '../invalid-schema.js';
import type { Annotated, PatternSyntax } from '../syntax.js';
import type { SchemaFiles } from './files.js';
import { objectionTo, resolveNames } from './names.js';
import { type Context, type Definition, openScope, type Scope, START, titleOf } from './scope.js';
import { PatternTable } from './table.js';

export const MAX_PATTERNS = 1_000_000;
/** Each misspelt name is compared with every definition, so only the first ones are. */
const MAX_SUGGESTIONS = 50;

type Syntax<Kind> = PatternSyntax & { readonly kind: Kind };

/** Section 4 in one pass: from syntax straight to the table, following references from the start. */
export class Compiler {
  readonly table = new PatternTable();
  readonly notes = new Map<PatternId, PatternNote>();
  private readonly scopes: Scope[] = [];
  /** Elements wait here for their content, which keeps the stack shallow and breaks cycles. */
  private readonly unfilled: { id: PatternId; content: PatternSyntax; context: Context }[] = [];
  private readonly datatypes = new Map<number, Datatype | undefined>();
  private reachable = true;
  private depth = 0;
  private size = 0;
  private suggestions = 0;

  constructor(
    private readonly files: SchemaFiles,
    private readonly errors: SchemaErrors,
  ) {}

  /** The grammar still lacks its list of elements, and may break section 7. */
  compile(syntax: PatternSyntax): Grammar {
    const chain = syntax.span ? [syntax.span.source.url] : [];
    const start = this.pattern(syntax, { scope: undefined, ns: '', chain });
    this.fillElements();
    const grammar = this.table.snapshot(start);

    // What nothing refers to is left out, yet must be correct, save that it may loop (4.19).
    this.reachable = false;
    for (const { definitions } of this.scopes) {
      for (const definition of definitions.values()) this.definition(definition, undefined);
      this.fillElements();
    }
    return grammar;
  }

  private fillElements(): void {
    for (const { id, content, context } of this.unfilled) {
      this.table.fill(id, this.pattern(content, context));
    }
    this.unfilled.length = 0;
  }

  private pattern(syntax: PatternSyntax, context: Context): PatternId {
    if (++this.size > MAX_PATTERNS) {
      const message = `the grammar has more than ${MAX_PATTERNS.toLocaleString('en')} patterns`;
      this.errors.fail(syntax.span, 'schema-limit', message);
    }
    this.limitDepth(++this.depth, syntax.span);
    const id = this.build(syntax, context);
    this.limitDepth(this.table.heightOf(id), syntax.span);
    this.depth--;
    return id;
  }

  private limitDepth(depth: number, span: Span | undefined): void {
    if (depth <= MAX_NESTING) return;
    const message = `patterns nest more than ${MAX_NESTING.toLocaleString('en')} deep`;
    this.errors.fail(span, 'schema-limit', message);
  }

  private build(syntax: PatternSyntax, context: Context): PatternId {
    const { table } = this;
    const { span } = syntax;
    switch (syntax.kind) {
      case 'ref':
        return this.reference(syntax.name, context.scope, span);
      case 'parentRef':
        return this.reference(syntax.name, context.scope?.parent, span);
      case 'empty':
        return EMPTY;
      case 'text':
        return TEXT;
      case 'notAllowed':
        return NOT_ALLOWED;
      case 'choice':
      case 'group':
      case 'interleave': {
        const members: PatternId[] = [];
        for (const member of syntax.members) members.push(this.pattern(member, context));
        return table.combine(syntax.kind, members, span);
      }
      case 'optional':
        return table.optional(this.pattern(syntax.content, context), span);
      case 'zeroOrMore': {
        const repeated = table.wrap('oneOrMore', this.pattern(syntax.content, context), span);
        return table.optional(repeated, span);
      }
      case 'oneOrMore':
      case 'list':
        return table.wrap(syntax.kind, this.pattern(syntax.content, context), span);
      case 'mixed':
        return table.combine('interleave', [this.pattern(syntax.content, context), TEXT], span);
      case 'element':
      case 'attribute':
        return this.annotate(this.named(syntax, context), syntax);
      case 'data': {
        const except = syntax.except ? this.pattern(syntax.except, context) : NOT_ALLOWED;
        const parameters = syntax.parameters.map(({ name, value }) => ({ name, value }));
        const use = { library: syntax.library, type: syntax.type, parameters };
        return table.data(this.datatype(use, span), except, span);
      }
      case 'value':
        return this.annotate(this.value(syntax, context), syntax);
      case 'externalRef': {
        const pattern = this.files.open(syntax.url, span, context.chain);
        const chain = [...context.chain, syntax.url];
        return this.pattern(pattern, { scope: context.scope, ns: syntax.ns ?? context.ns, chain });
      }
      case 'grammar': {
        const scope = openScope(syntax.components, context, this.files, this.errors);
        this.scopes.push(scope);
        return this.reference(START, scope, span);
      }
    }
  }

  private named(syntax: Syntax<'element' | 'attribute'>, context: Context): PatternId {
    const { kind, content, span } = syntax;
    const name = resolveNames(syntax.name, context.ns);
    const objection = objectionTo(name, kind);
    if (objection) this.errors.report(span, 'schema-restriction', objection);
    if (kind === 'attribute')
      return this.table.attribute(name, this.pattern(content, context), span);
    const id = this.table.element(name, span);
    this.unfilled.push({ id, content, context });
    return id;
  }

  private value(syntax: Syntax<'value'>, context: Context): PatternId {
    const { library, type, value, span } = syntax;
    const index = this.datatype({ library, type, parameters: [] }, span);
    const datatype = this.datatypes.get(index);
    const isQName = type === 'QName' || type === 'NOTATION';
    const namespaces = isQName
      ? new Map(syntax.namespaces ?? PREDECLARED).set('', syntax.ns ?? context.ns)
      : PREDECLARED;
    if (datatype && !datatype.allows(value, { namespaces })) {
      this.errors.report(span, 'schema-datatype', `${quote(value)} is not ${datatype.describe()}`);
    }
    if (!isQName) return this.table.value(index, [value], span);
    const prefix = /^\s*([^:]*):/.exec(value)?.[1] ?? '';
    return this.table.value(index, [value, namespaces.get(prefix) ?? ''], span);
  }

  private datatype(use: DatatypeUse, span: Span | undefined): number {
    const index = this.table.datatypeIndex(use);
    if (!this.datatypes.get(index)) {
      const datatype = this.errors.attempt(span, 'schema-datatype', () => createDatatype(use));
      this.datatypes.set(index, datatype);
    }
    return index;
  }

  private reference(name: string, scope: Scope | undefined, span: Span | undefined): PatternId {
    const definition = scope?.definitions.get(name);
    if (definition) return this.definition(definition, span);
    let message = `there is no grammar around this reference to "${name}"`;
    if (scope) {
      message = `the grammar has no ${titleOf(name)}`;
      const suggests = name !== START && this.suggestions++ < MAX_SUGGESTIONS;
      if (suggests) message += didYouMean(name, scope.definitions.keys());
    }
    this.errors.report(span, 'schema-reference', message);
    return NOT_ALLOWED;
  }

  private definition(definition: Definition, reference: Span | undefined): PatternId {
    const { name, parts, pattern, combine = 'choice' } = definition;
    if (typeof pattern === 'number') return pattern;
    if (pattern === 'in progress') {
      const message = `the ${titleOf(name)} refers to itself with no element in between`;
      if (this.reachable) this.errors.report(reference, 'schema-reference', message);
      return NOT_ALLOWED;
    }
    definition.pattern = 'in progress';
    const members: PatternId[] = [];
    for (const { component, context } of parts) {
      members.push(this.pattern(component.content, context));
    }
    const first = parts[0]?.component;
    definition.pattern = this.table.combine(combine, members, first?.span);
    if (name !== START) this.note(definition.pattern, name, first?.documentation);
    return definition.pattern;
  }

  private annotate(id: PatternId, { documentation, defaultValue }: Annotated): PatternId {
    if (this.reachable && id > TEXT && (documentation ?? defaultValue) !== undefined) {
      this.notes.set(id, { documentation, defaultValue });
    }
    return id;
  }

  private note(id: PatternId, define: string, documentation: string | undefined): void {
    const known = this.notes.get(id);
    if (!this.reachable || id <= TEXT || known?.define) return;
    this.notes.set(id, {
      define,
      documentation: known?.documentation ?? documentation,
      defaultValue: known?.defaultValue,
    });
  }
}
