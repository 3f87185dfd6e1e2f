import { decline } from '../../xml/declined.js';
import { NO_FORM } from '../../xml/forms.js';
import { MAX_NESTING } from '../../xml/limits.js';
import { nameId } from '../../xml/name.js';
import { PREDECLARED } from '../../xml/namespaces.js';
import { NO_ROW } from '../../xml/table.js';
import { createDatatype, type Datatype } from '../datatypes/datatype.js';
import {
  type DatatypeUse,
  EMPTY,
  type Grammar,
  type NameClass,
  NOT_ALLOWED,
  type PatternId,
  TEXT,
} from '../grammar.js';
import { readNameClass } from '../read.js';
import { MAX_PATTERNS } from '../simplify/compiler.js';
import { objectionTo, resolveNames } from '../simplify/names.js';
import { START } from '../simplify/scope.js';
import { PatternTable } from '../simplify/table.js';
import type { Combine, Parameter } from '../syntax.js';
import type { Inherited, SchemaRows } from './rows.js';

const COMBINE = nameId('', 'combine');
const TYPE = nameId('', 'type');

/** `Compiler` counts an element and the group that it implies as two, and an attribute's text too. */
const PATTERNS_PER_ELEMENT = 3;

/** These stand for a pattern that is there already, whatever they inherit. */
const ADDS_NOTHING: ReadonlySet<string> = new Set(['ref', 'empty', 'text', 'notAllowed']);
const UNKNOWN = -1;

/** The children of `row`, from `first` on. */
interface Content {
  readonly row: number;
  readonly first: number;
  readonly inherited: Inherited;
}

interface Definition {
  readonly parts: Content[];
  combine: Combine | undefined;
  /** Whether one of its parts has no `combine`, as no more than one may. */
  hasPlainPart: boolean;
  pattern: PatternId | 'in progress' | undefined;
}

/**
 * What `Reader` and `Compiler` do together, for a correct `grammar` that lies in one file. It goes from
 * the rows to the table in their order, with no object for an element, and declines all else.
 */
export class DirectCompiler {
  private readonly table = new PatternTable();
  private readonly definitions = new Map<string, Definition>();
  private readonly unfilled: (Content & { readonly id: PatternId })[] = [];
  private readonly datatypes: Datatype[] = [];
  /** What an empty element of each form stands for, where that is always the same. */
  private readonly byForm: Int32Array;
  private token: number | undefined;
  private reachable = true;
  private depth = 0;

  constructor(private readonly rows: SchemaRows) {
    this.byForm = new Int32Array(rows.table.formCount).fill(UNKNOWN);
  }

  compile(): Grammar {
    const { rows } = this;
    if (rows.kindOf(0) !== 'grammar' || rows.table.size * PATTERNS_PER_ELEMENT > MAX_PATTERNS)
      decline();
    this.components(0, rows.open(0, 'grammar', { ns: '', library: '' }));
    const start = this.definition(this.definitions.get(START) ?? decline());
    this.fillElements();
    const grammar = this.table.snapshot(start);

    this.reachable = false;
    for (const definition of this.definitions.values()) this.definition(definition);
    this.fillElements();
    return grammar;
  }

  private components(parent: number, outer: Inherited): void {
    const { rows } = this;
    for (let row = rows.first(parent); row !== NO_ROW; row = rows.next(row, parent)) {
      const kind = rows.kindOf(row) as string;
      const inherited = rows.open(row, kind, outer);
      if (kind === 'define') this.define(rows.ncName(rows.nameIn(row)), row, inherited);
      else if (kind === 'start') this.define(START, row, inherited);
      else if (kind === 'div') this.components(row, inherited);
      else decline();
    }
  }

  private define(name: string, row: number, inherited: Inherited): void {
    const combine = this.rows.table.valueIn(row, COMBINE);
    if (combine !== undefined && combine !== 'choice' && combine !== 'interleave') decline();
    const part = { row, first: this.rows.first(row), inherited };
    const known = this.definitions.get(name);
    if (!known) {
      const definition = { parts: [part], combine, hasPlainPart: !combine, pattern: undefined };
      this.definitions.set(name, definition as Definition);
      return;
    }
    if (combine ? (known.combine ?? combine) !== combine : known.hasPlainPart) decline();
    known.combine ??= combine;
    known.hasPlainPart ||= !combine;
    known.parts.push(part);
  }

  private definition(definition: Definition): PatternId {
    const { parts, pattern, combine = 'choice' } = definition;
    if (typeof pattern === 'number') return pattern;
    if (pattern === 'in progress') return this.reachable ? decline() : NOT_ALLOWED;
    definition.pattern = 'in progress';
    const members = parts.map(({ row, first, inherited }) =>
      this.rows.kindOf(row) === 'start'
        ? this.only(row, first, inherited)
        : this.joined('group', row, first, inherited),
    );
    definition.pattern = this.table.combine(combine, members, undefined);
    return definition.pattern;
  }

  private fillElements(): void {
    for (const { id, row, first, inherited } of this.unfilled)
      this.table.fill(id, this.joined('group', row, first, inherited));
    this.unfilled.length = 0;
  }

  private joined(
    kind: Combine | 'group',
    parent: number,
    first: number,
    inherited: Inherited,
  ): PatternId {
    const { rows } = this;
    const leading = this.pattern(first, inherited);
    let row = rows.next(first, parent);
    if (row === NO_ROW) return leading;
    const members = [leading];
    for (; row !== NO_ROW; row = rows.next(row, parent)) members.push(this.pattern(row, inherited));
    return this.withinHeight(this.table.combine(kind, members, undefined));
  }

  private only(parent: number, child: number, inherited: Inherited): PatternId {
    const id = this.pattern(child, inherited);
    return this.rows.next(child, parent) === NO_ROW ? id : decline();
  }

  private pattern(row: number, outer: Inherited): PatternId {
    if (row === NO_ROW) decline();
    const form = this.rows.formIfEmpty(row);
    const known = this.byForm[form] as PatternId;
    if (known !== UNKNOWN) return known;

    if (++this.depth * PATTERNS_PER_ELEMENT > MAX_NESTING) decline();
    const kind = this.rows.kindOf(row) as string;
    const id = this.withinHeight(this.build(row, kind, this.rows.open(row, kind, outer)));
    this.depth--;
    // Where nothing is reached, a reference may stand in a loop, and then for less than its definition.
    if (form !== NO_FORM && this.reachable && ADDS_NOTHING.has(kind)) this.byForm[form] = id;
    return id;
  }

  /** The margin is for the choice that the parts of the start may make. */
  private withinHeight(id: PatternId): PatternId {
    return this.table.heightOf(id) < MAX_NESTING ? id : decline();
  }

  private build(row: number, kind: string, inherited: Inherited): PatternId {
    const { rows, table } = this;
    if (kind === 'value') return this.value(row, inherited);
    const first = rows.first(row);
    switch (kind) {
      case 'ref':
        return first === NO_ROW ? this.reference(row) : decline();
      case 'optional':
        return table.optional(this.joined('group', row, first, inherited), undefined);
      case 'element':
      case 'attribute':
        return this.named(kind, row, first, inherited);
      case 'choice':
      case 'group':
      case 'interleave':
        return this.joined(kind, row, first, inherited);
      case 'empty':
        return first === NO_ROW ? EMPTY : decline();
      case 'text':
        return first === NO_ROW ? TEXT : decline();
      case 'notAllowed':
        return first === NO_ROW ? NOT_ALLOWED : decline();
      case 'zeroOrMore': {
        const content = this.joined('group', row, first, inherited);
        return table.optional(table.wrap('oneOrMore', content, undefined), undefined);
      }
      case 'oneOrMore':
      case 'list':
        return table.wrap(kind, this.joined('group', row, first, inherited), undefined);
      case 'mixed': {
        const content = this.joined('group', row, first, inherited);
        return table.combine('interleave', [content, TEXT], undefined);
      }
      case 'data':
        return this.data(row, first, inherited);
      default:
        return decline();
    }
  }

  private reference(row: number): PatternId {
    const name = this.rows.nameIn(row) ?? START;
    // Any other name that is defined has been checked there.
    const definition = name === START ? undefined : this.definitions.get(name);
    return this.definition(definition ?? decline());
  }

  private named(
    kind: 'element' | 'attribute',
    row: number,
    firstChild: number,
    inherited: Inherited,
  ): PatternId {
    const { rows, table } = this;
    const written = rows.nameIn(row);
    // Section 4.8: the name of an attribute does not inherit a namespace.
    const ns = kind === 'element' ? inherited.ns : (rows.nsIn(row) ?? '');
    const name =
      written === undefined ? this.nameClass(firstChild, inherited) : this.qName(row, written, ns);
    if (objectionTo(name, kind)) decline();
    const first = written === undefined ? rows.next(firstChild, row) : firstChild;
    if (kind === 'attribute') {
      const content = first === NO_ROW ? TEXT : this.only(row, first, inherited);
      return table.attribute(name, content, undefined);
    }
    const id = table.element(name, undefined);
    this.unfilled.push({ id, row, first, inherited });
    return id;
  }

  private qName(row: number, written: string, ns: string): NameClass {
    const { rows } = this;
    const colon = written.indexOf(':');
    const local = rows.ncName(written.slice(colon + 1));
    if (colon < 0) return { kind: 'name', uri: ns, local };
    const uri = rows.elementAt(row).namespaces.get(rows.ncName(written.slice(0, colon)));
    return { kind: 'name', uri: uri ?? decline(), local };
  }

  private nameClass(row: number, inherited: Inherited): NameClass {
    if (row === NO_ROW) decline();
    return resolveNames(readNameClass(this.rows.elementAt(row), inherited), '');
  }

  private value(row: number, { library }: Inherited): PatternId {
    const type = this.rows.table.valueIn(row, TYPE);
    const value = this.rows.textIn(row);
    if (type === 'QName' || type === 'NOTATION') decline();
    if (type === undefined) return this.table.value(this.anyToken(), [value], undefined);
    const index = this.datatype({ library, type, parameters: [] });
    if (!this.datatypes[index]?.allows(value, { namespaces: PREDECLARED })) decline();
    return this.table.value(index, [value], undefined);
  }

  /** The type of a value that states none, which allows every text. */
  private anyToken(): number {
    this.token ??= this.datatype({ library: '', type: 'token', parameters: [] });
    return this.token;
  }

  private data(parent: number, first: number, inherited: Inherited): PatternId {
    const { rows } = this;
    const parameters: Parameter[] = [];
    let row = first;
    for (; row !== NO_ROW && rows.kindOf(row) === 'param'; row = rows.next(row, parent)) {
      rows.open(row, 'param', inherited);
      parameters.push({ name: rows.ncName(rows.nameIn(row)), value: rows.textIn(row) });
    }
    const except = row === NO_ROW ? NOT_ALLOWED : this.except(row, parent, inherited);
    const type = rows.table.valueIn(parent, TYPE) ?? decline();
    const index = this.datatype({ library: inherited.library, type, parameters });
    return this.table.data(index, except, undefined);
  }

  private except(row: number, data: number, outer: Inherited): PatternId {
    const { rows } = this;
    if (rows.kindOf(row) !== 'except' || rows.next(row, data) !== NO_ROW) decline();
    return this.joined('choice', row, rows.first(row), rows.open(row, 'except', outer));
  }

  /** Throws a `Failure` for a type or a parameter that is wrong. */
  private datatype(use: DatatypeUse): number {
    const index = this.table.datatypeIndex(use);
    this.datatypes[index] ??= createDatatype(use);
    return index;
  }
}
