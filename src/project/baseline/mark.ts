import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { isAboutWholeFile } from '../../diagnostics/format.js';
import { lineText, offsetAt, type Source } from '../../diagnostics/source.js';
import { countWhile } from '../../maps/sorted.js';
import { attribute, normalizeSpace } from '../../xml/navigate.js';
import { pathOf } from '../../xml/place.js';
import type { Document, Element } from '../../xml/tree.js';
import { isBrokenRule } from '../gaps.js';

/*
 * How a baseline knows a finding again, with no line number and no message: lines move, and
 * messages are reworded. A mark has two halves. One stands for what the element is, and holds when
 * measures are inserted before it. The other stands for where it is, and holds when it is edited or
 * given an id. Both take in the faulty value, since another wrong value is another mistake.
 *
 * Stored baselines depend on every detail here. A change needs a new version of the format.
 */

export interface Marked {
  /** For people to read, such as `grammar/attribute-value syl/@wordpos`. */
  readonly kind: string;
  readonly mark: string;
}

/** A file's text, and its tree as it stands, without includes, if it is XML. */
export interface MarkedFile {
  readonly source: Source;
  readonly document: Document | undefined;
}

const HALF_LENGTH = 6;
/** So many elements are enough to tell one measure from another, and keep a mark cheap. */
const DESCRIBED_ELEMENTS = 24;
const DESCRIBED_CHARACTERS = 200;

export function markOf(diagnostic: Diagnostic, file: MarkedFile | undefined): Marked {
  const { source, code, rule, path, line } = diagnostic;
  const marked = (subject: string, what: string, where: string): Marked => ({
    kind: [`${source}/${code}`, subject, rule].filter(Boolean).join(' '),
    mark: `${digestOf(what)}-${digestOf(where)}`,
  });
  if (isBrokenRule(diagnostic)) {
    // It is the rule that is at fault, wherever it first fails, and only the message quotes it.
    const [expression = ''] = /"[^"]*"/.exec(diagnostic.message) ?? [];
    return marked('', expression, expression);
  }
  if (!file || isAboutWholeFile(diagnostic)) return marked('', '', '');

  const element = file.document && elementAround(file.document, offsetAt(file.source, diagnostic));
  if (!element) {
    const text = normalizeSpace(lineText(file.source, line));
    return marked('', text, text);
  }
  const [, name] = /\/@([^/]+)$/.exec(path ?? '') ?? [];
  const value = name === undefined ? '' : normalizeSpace(attribute(element, name) ?? '');
  return marked(
    name === undefined ? element.name.local : `${element.name.local}/@${name}`,
    `${value}\n${identityOf(element)}`,
    `${value}\n${pathOf(element)}`,
  );
}

export function whatOf(mark: string): string {
  return mark.slice(0, HALF_LENGTH);
}

export function whereOf(mark: string): string {
  return mark.slice(-HALF_LENGTH);
}

/** The innermost element that holds an offset, in a document that was parsed from one text. */
function elementAround({ elements }: Document, offset: number): Element | undefined {
  const passed = countWhile(elements.length, (i) => (elements[i] as Element).start <= offset);
  let element: Element | undefined = elements[passed - 1];
  while (element && element.end <= offset) {
    element = element.parent.kind === 'element' ? element.parent : undefined;
  }
  return element;
}

/** Its id, or else how it begins, with its parent's tag and the nearest id above it. */
function identityOf(element: Element): string {
  const id = attribute(element, 'xml:id');
  if (id !== undefined) return `#${id}`;
  const { parent } = element;
  const parts = parent.kind === 'element' ? [nearestId(parent), tagOf(parent)] : [];
  let room = DESCRIBED_ELEMENTS;
  const describe = (current: Element): void => {
    room--;
    parts.push(tagOf(current), normalizeSpace(current.ownText).slice(0, DESCRIBED_CHARACTERS));
    for (let child = current.firstElement; child && room > 0; child = child.nextElement) {
      describe(child);
    }
  };
  describe(element);
  return parts.join('\n');
}

function nearestId(element: Element): string {
  const { parent } = element;
  return attribute(element, 'xml:id') ?? (parent.kind === 'element' ? nearestId(parent) : '');
}

/** Without a measure's number, which changes whenever a measure is inserted before it. */
function tagOf({ name, attributes }: Element): string {
  const written = attributes
    .filter((each) => name.local !== 'measure' || each.name.qualified !== 'n')
    .map((each) => `${each.name.qualified}=${normalizeSpace(each.value)}`);
  return [name.local, ...written.sort()].join(' ');
}

/** FNV-1a. Marks are compared only within one kind in one file, so 31 bits are plenty. */
function digestOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 1).toString(36).padStart(HALF_LENGTH, '0');
}
