import { positionAt, type Span } from '../../diagnostics/source.js';
import {
  contentAt,
  type Grammar,
  hasPlainName,
  kindAt,
  leavesOf,
  namedPatternAt,
  nameIndexAt,
  operandsAt,
  PATTERN_KINDS,
  type PatternId,
  type PatternKind,
} from '../grammar.js';
import type { SchemaErrors } from '../invalid-schema.js';
import { describeNames, hasWildcard, overlaps } from '../name-class.js';

/** What section 7 needs to know of a pattern, short of entering its elements. */
interface Summary {
  /** A bit for each kind of pattern in it, and the flags below. */
  readonly holds: number;
  /** The same, leaving out the values of its attributes. */
  readonly content: number;
  readonly attributes: readonly PatternId[];
  /** A pattern that puts data beside other content, which only a list may do (7.2). */
  readonly misgrouped: PatternId | undefined;
}

const bit = (kind: PatternKind): number => 1 << PATTERN_KINDS.indexOf(kind);
const bits = (kinds: readonly PatternKind[]): number =>
  kinds.reduce((all, kind) => all | bit(kind), 0);

const GROUPED_ATTRIBUTE = 1 << 20;
const UNREPEATED_WILDCARD = 1 << 21;

const STRUCTURE = ['attribute', 'text', 'list', 'interleave', 'group', 'oneOrMore'] as const;

/** Section 7.1. */
const FORBIDDEN = {
  'an attribute': ['attribute', 'element'],
  'a list': ['list', 'element', 'attribute', 'text', 'interleave'],
  'the exception to a datatype': ['element', ...STRUCTURE, 'empty'],
  'the start of a grammar': ['data', 'value', ...STRUCTURE, 'empty'],
} as const;

const NO_ATTRIBUTES: readonly PatternId[] = [];

/** For the kinds of pattern whose summary says nothing but the kind. */
const OF_LEAVES = Object.fromEntries(
  PATTERN_KINDS.map((kind): [PatternKind, Summary] => [
    kind,
    { holds: bit(kind), content: bit(kind), attributes: NO_ATTRIBUTES, misgrouped: undefined },
  ]),
) as Readonly<Record<PatternKind, Summary>>;

/** Checks the restrictions of section 7, and finds the elements that the start reaches. */
export class Restrictions {
  readonly elements: PatternId[] = [];
  private readonly summaries: (Summary | undefined)[];
  private readonly simple = bits(['data', 'value', 'list']);
  private readonly complex = bits(['element', 'text']);
  /** For each plain name, the group in which it was last seen, and in which member. */
  private readonly lastGroup: Int32Array;
  private readonly lastMember: Int32Array;
  private stamp = 0;

  constructor(
    private readonly grammar: Grammar,
    private readonly spans: readonly (Span | undefined)[],
    private readonly errors: SchemaErrors,
  ) {
    this.summaries = new Array(grammar.table.length);
    this.lastGroup = new Int32Array(grammar.names.length);
    this.lastMember = new Int32Array(grammar.names.length);
  }

  /** `top` is marked where the start has no place of its own. */
  check(top: Span | undefined): void {
    const { start } = this.grammar;
    this.forbid('the start of a grammar', this.summarize(start), this.spans[start] ?? top);
    for (const element of this.elements) {
      const summary = this.summarize(contentAt(this.grammar, element));
      this.requireContentType(summary);
      if (summary.holds & UNREPEATED_WILDCARD) {
        this.report(element, 'an attribute with anyName or nsName must be repeatable');
      }
    }
  }

  attributesOf(element: PatternId): readonly PatternId[] {
    return this.summarize(contentAt(this.grammar, element)).attributes;
  }

  private summarize(id: PatternId): Summary {
    this.summaries[id] ??= this.examine(id);
    return this.summaries[id];
  }

  private examine(id: PatternId): Summary {
    const { grammar } = this;
    const kind = kindAt(grammar, id);
    switch (kind) {
      case 'choice':
      case 'group':
      case 'interleave':
        return this.combination(id, kind, operandsAt(grammar, id));
      case 'oneOrMore':
        return this.repetition(id, this.summarize(operandsAt(grammar, id)[0] as PatternId));
      case 'attribute':
        return this.attribute(id);
      case 'list':
        this.forbid(
          'a list',
          this.summarize(operandsAt(grammar, id)[0] as PatternId),
          this.spans[id],
        );
        break;
      case 'data': {
        const except = operandsAt(grammar, id)[1];
        if (except === undefined) break;
        this.forbid('the exception to a datatype', this.summarize(except), this.spans[id]);
        break;
      }
      case 'element':
        this.elements.push(id);
        break;
    }
    return OF_LEAVES[kind];
  }

  private attribute(id: PatternId): Summary {
    const { grammar } = this;
    const value = this.summarize(contentAt(grammar, id));
    this.forbid('an attribute', value, this.spans[id]);
    this.requireContentType(value);
    const isWildcard = !hasPlainName(grammar, id) && hasWildcard(namedPatternAt(grammar, id).name);
    const holds = bit('attribute') | (isWildcard ? UNREPEATED_WILDCARD : 0);
    return { holds, content: 0, attributes: [id], misgrouped: undefined };
  }

  private repetition(id: PatternId, { holds, content, attributes, misgrouped }: Summary): Summary {
    if (holds & GROUPED_ATTRIBUTE) {
      this.report(id, 'a group or interleave that holds an attribute cannot be repeated');
    }
    return {
      holds: (holds | bit('oneOrMore')) & ~(UNREPEATED_WILDCARD | GROUPED_ATTRIBUTE),
      content,
      attributes,
      misgrouped: misgrouped ?? (content & this.simple ? id : undefined),
    };
  }

  private combination(id: PatternId, kind: PatternKind, members: readonly PatternId[]): Summary {
    let holds = bit(kind);
    let content = 0;
    let misgrouped: PatternId | undefined;
    const lists: (readonly PatternId[])[] = [];
    for (let i = 0; i < members.length; i++) {
      const summary = this.summarize(members[i] as PatternId);
      misgrouped ??= summary.misgrouped;
      if (kind !== 'choice' && this.clash(content, summary.content)) misgrouped ??= id;
      if (kind === 'interleave' && content & summary.content & bit('text')) {
        this.report(id, 'two members of an interleave both allow text');
      }
      holds |= summary.holds;
      content |= summary.content;
      if (summary.attributes.length > 0) lists.push(summary.attributes);
    }
    if (kind !== 'choice' && lists.length > 0) holds |= GROUPED_ATTRIBUTE;
    if (kind === 'interleave' && content & bit('element')) {
      const elements = members.map((member) => leavesOf(this.grammar, member, 'element'));
      this.requireDistinct(id, elements, 'stands in two members of an interleave');
    }
    if (lists.length <= 1)
      return { holds, content, attributes: lists[0] ?? NO_ATTRIBUTES, misgrouped };

    const areDistinct = kind !== 'choice' && this.requireDistinct(id, lists, 'is declared twice');
    const all = NO_ATTRIBUTES.concat(...lists);
    return { holds, content, attributes: areDistinct ? all : [...new Set(all)], misgrouped };
  }

  private clash(a: number, b: number): boolean {
    const either = a | b;
    const any = this.simple | this.complex;
    return (a & any) !== 0 && (b & any) !== 0 && (either & this.simple) !== 0;
  }

  /** Sections 7.3 and 7.4: no name may belong to two of the lists. */
  private requireDistinct(
    group: PatternId,
    lists: readonly (readonly PatternId[])[],
    fault: string,
  ): boolean {
    const { grammar, lastGroup, lastMember } = this;
    const stamp = ++this.stamp;
    let clashing: PatternId | undefined;
    for (let member = 0; member < lists.length; member++) {
      const list = lists[member] as readonly PatternId[];
      for (let i = 0; i < list.length; i++) {
        const id = list[i] as PatternId;
        const name = nameIndexAt(grammar, id);
        const clashes =
          typeof grammar.names[name] === 'string'
            ? lastGroup[name] === stamp && lastMember[name] !== member
            : this.overlapsOthers(id, lists, member);
        if (clashes) clashing ??= id;
        lastGroup[name] = stamp;
        lastMember[name] = member;
      }
    }
    if (clashing === undefined) return true;
    this.reportClash(clashing, group, fault);
    return false;
  }

  /** The two are often declared far from the group that brings them together, so it is named too. */
  private reportClash(id: PatternId, group: PatternId, fault: string): void {
    const pattern = namedPatternAt(this.grammar, id);
    let message = hasWildcard(pattern.name)
      ? `this wildcard also matches another ${pattern.kind}`
      : `${describeNames(pattern)} ${fault}`;
    const span = this.spans[group];
    if (span) message += ` in the pattern on line ${positionAt(span.source, span.start).line}`;
    if (span && span.source !== this.spans[id]?.source) message += ` of ${span.source.name}`;
    this.report(id, message);
  }

  private overlapsOthers(
    id: PatternId,
    lists: readonly (readonly PatternId[])[],
    member: number,
  ): boolean {
    const { name } = namedPatternAt(this.grammar, id);
    const overlapsName = (other: PatternId): boolean =>
      overlaps(name, namedPatternAt(this.grammar, other).name);
    return lists.some((others, index) => index !== member && others.some(overlapsName));
  }

  private forbid(place: keyof typeof FORBIDDEN, { holds }: Summary, span: Span | undefined): void {
    const kind = FORBIDDEN[place].find((candidate) => holds & bit(candidate));
    if (!kind) return;
    const what = kind === 'empty' ? 'anything empty or optional' : `<${kind}>`;
    this.errors.report(span, 'schema-restriction', `${place} cannot hold ${what}`);
  }

  private requireContentType({ misgrouped }: Summary): void {
    if (misgrouped === undefined) return;
    this.report(
      misgrouped,
      'data or a value cannot be repeated or stand beside other content; use a list',
    );
  }

  private report(id: PatternId, message: string): void {
    this.errors.report(this.spans[id], 'schema-restriction', message);
  }
}
