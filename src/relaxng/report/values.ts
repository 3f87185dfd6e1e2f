import { fix } from '../../diagnostics/diagnostic.js';
import type { Span } from '../../diagnostics/source.js';
import { nearNames } from '../../diagnostics/suggest.js';
import { list, quote } from '../../diagnostics/wording.js';
import { normalizeSpace, tokens } from '../../xml/navigate.js';
import { markOf, valueSpan } from '../../xml/place.js';
import type { Attribute, Element } from '../../xml/tree.js';
import { escapeAttribute, escapeText } from '../../xml/write.js';
import { type PatternId, patternAt } from '../grammar.js';
import { type AllowedValues, allowedValues } from '../match/allowed-values.js';
import type { Automaton } from '../match/automaton.js';
import { Memo } from '../match/memo.js';
import { type Findings, sentence, tag } from './findings.js';

const MOST_VALUES = 20;
const MOST_DATATYPES = 5;

/** What to say of a value that is refused. */
interface Advice {
  /** The value, or the item of a list that is at fault. */
  readonly culprit: string;
  readonly replacement: string | undefined;
  readonly cure: string;
}

/** Words the errors in attribute values and in typed text. */
export class ValueReporter {
  private readonly allowed = new Memo<AllowedValues>();
  private readonly messages = new Memo<Advice & { readonly message: string }>();

  constructor(
    private readonly automaton: Automaton,
    private readonly findings: Findings,
  ) {}

  attribute(attribute: Attribute, patterns: readonly PatternId[]): void {
    const { parent, name, value } = attribute;
    const key = `${patterns} ${parent.name.qualified} ${name.qualified} ${value}`;
    const { culprit, replacement, message } = this.messages.get(key, () => {
      const advice = this.advise(value, patterns, parent);
      const place = `@${name.qualified} on ${tag(parent)}`;
      const fault =
        value === ''
          ? `${place} cannot be empty`
          : `${quote(advice.culprit)} is not a value of ${place}`;
      const note = this.findings.elsewhere?.('value', parent, name.qualified);
      return { ...advice, message: sentence(fault, advice.cure, note) };
    });

    const whole = valueSpan(attribute);
    const item = culprit === value ? whole : itemSpan(whole, culprit);
    const fixes = [];
    if (item && replacement !== undefined) {
      const text = escapeAttribute(replacement).replaceAll("'", '&apos;');
      fixes.push(fix(`Change to "${replacement}"`, item, text));
    }
    this.findings.add(attribute, 'attribute-value', message, item ?? whole, fixes);
  }

  /** For an element that has no child elements. */
  text(element: Element, patterns: readonly PatternId[]): void {
    const value = element.ownText;
    const { culprit, replacement, cure } = this.advise(value, patterns, element);
    const texts = element.children.filter((child) => child.kind === 'text' && !child.blank);
    const [first] = texts;
    if (!first) {
      this.findings.add(element, 'text-value', sentence(`${tag(element)} cannot be empty`, cure));
      return;
    }
    const span = markOf(first);
    const message = sentence(`${quote(culprit.trim())} is not a value of ${tag(element)}`, cure);
    const isReplaceable = replacement !== undefined && culprit === value && texts.length === 1;
    const fixes = isReplaceable
      ? [fix(`Change to "${replacement}"`, span, escapeText(replacement))]
      : [];
    this.findings.add(element, 'text-value', message, span, fixes);
  }

  private advise(value: string, patterns: readonly PatternId[], element: Element): Advice {
    const { values } = this.automaton;
    const allowed = this.allowed.get(`${patterns}`, () => allowedValues(this.automaton, patterns));
    const item = this.itemPattern(patterns);
    const matchers = (item === undefined ? patterns : [item]).map((id) => values.matcher(id));
    const isAllowed = (text: string): boolean => matchers.some((it) => it.allows(text, element));
    const culprit = (item !== undefined && tokens(value).find((it) => !isAllowed(it))) || value;

    const named = allowed.values.map((it) => it.value);
    const replacement = likelyMeanings(culprit, named).find(isAllowed);
    if (replacement !== undefined) {
      return { culprit, replacement, cure: `did you mean ${quote(replacement)}?` };
    }
    const hasSpace = /\S\s+\S/.test(culprit);
    if (hasSpace && allowed.datatypes.length > 0 && isAllowed(culprit.replace(/\s+/g, '_'))) {
      return { culprit, replacement: undefined, cure: 'it cannot hold spaces' };
    }
    const isOnlyOne = named.length === 1 && allowed.datatypes.length === 0 && !allowed.list;
    const cure = describe(allowed, allowed.list && item === undefined);
    return { culprit, replacement: isOnlyOne ? named[0] : undefined, cure };
  }

  private itemPattern(patterns: readonly PatternId[]): PatternId | undefined {
    const only =
      patterns.length === 1 && patternAt(this.automaton.grammar, patterns[0] as PatternId);
    return only && only.kind === 'list' ? this.automaton.values.itemOf(only.content) : undefined;
  }
}

/** Slips of the keyboard and of convention, the likeliest first. */
function likelyMeanings(written: string, named: readonly string[]): string[] {
  const text = normalizeSpace(written.replaceAll('\u00A0', ' '));
  const respelt = [text, text.toLowerCase(), text.replace(/^([+-]?\d+),(\d+)$/, '$1.$2')];
  // One number is no slip for another: "3" was not meant as "32".
  const isNumeric = /^[\d.+ -]*$/.test(text);
  return [...respelt, ...(isNumeric ? [] : nearNames(text, named))].filter((it) => it !== '');
}

function describe({ values, datatypes }: AllowedValues, mentionsList: boolean): string {
  const named = values.map(({ value }) => (/^[^\s,]+$/.test(value) ? value : quote(value)));
  const kinds = datatypes.map(({ description }) => description);
  if (named.length + kinds.length === 0) return 'leave it empty';
  const shown = [
    ...shorten(named, MOST_VALUES, 'values'),
    ...shorten(kinds, MOST_DATATYPES, 'forms'),
  ];
  return `use ${list(shown)}${mentionsList ? ', in a list with spaces between the items' : ''}`;
}

function shorten(items: readonly string[], limit: number, noun: string): readonly string[] {
  if (items.length <= limit + 1) return items;
  return [...items.slice(0, limit), `one of ${items.length - limit} other ${noun}`];
}

/** Where one item of a list is written, unless a reference spells it. */
export function itemSpan({ source, start, end }: Span, item: string): Span | undefined {
  const spaced = ` ${source.text.slice(start, end).replace(/[\t\r\n]/g, ' ')} `;
  const offset = spaced.indexOf(` ${item} `);
  return offset < 0
    ? undefined
    : { source, start: start + offset, end: start + offset + item.length };
}
