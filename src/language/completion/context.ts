import { type Characters, charactersOf, commonLength } from '../../diagnostics/pieces.js';
import { startTagSpan } from '../../xml/place.js';
import { parseTolerantly } from '../../xml/read.js';
import type { Document, Element, ParentNode } from '../../xml/tree.js';
import type { OpenFile } from '../open-file.js';

/** Where the cursor is, in a small tree that has only what decides what may stand there. */
export type Context = { readonly start: number; readonly end: number } & (
  | {
      readonly kind: 'content';
      readonly parent: ParentNode;
      readonly index: number;
      /** Whether `<` is typed. */
      readonly isOpened: boolean;
      readonly hasTag: boolean;
    }
  | { readonly kind: 'end-tag'; readonly parent: ParentNode; readonly hasTag: boolean }
  | { readonly kind: 'attribute'; readonly element: Element; readonly hasValue: boolean }
  | { readonly kind: 'value'; readonly element: Element; readonly attribute: string }
);

/** The text before the cursor is searched so much at a time. */
const LOOKBACK = 1024;

const NAME = '[^\\s<>/="\']';
const ATTRIBUTE = new RegExp(`(?<=\\s)${NAME}+\\s*=\\s*(?:"[^"<]*"|'[^'<]*')`, 'g');
/** A tag as far as it is typed: its name, its whole attributes, and the one in hand. */
const OPEN_TAG = new RegExp(
  `^<(${NAME}+)((?:\\s+${NAME}+\\s*=\\s*(?:"[^"]*"|'[^']*'))*)\\s+(?:(${NAME}*)|(${NAME}+)\\s*=\\s*("[^"]*|'[^']*))$`,
);

/** Works from the text before the cursor, so what follows it may be in any state. */
export function contextAt(file: OpenFile, offset: number): Context | undefined {
  const text = charactersOf(file.source);
  const isIn = (opener: string, closer: string): boolean => {
    const opened = lastOpener(text, opener, offset);
    const closed = opened < 0 ? 0 : text.indexOf(closer, opened);
    return opened >= 0 && (closed < 0 || closed + closer.length > offset);
  };
  if (isIn('<!--', '-->') || isIn('<![CDATA[', ']]>') || isIn('<?', '?>')) return undefined;
  const opening = lastTagBefore(text, offset);
  const typed = text.slice(Math.max(0, opening), offset);
  const nextTag = text.indexOf('<', offset);
  const after = text.slice(offset, Math.min(nextTag < 0 ? text.length : nextTag, offset + 10_000));
  const end = offset + after.search(/[\s<>/="']|$/);
  const hasTag = /^[^<>]*>/.test(after);

  const name = opening < 0 ? null : new RegExp(`^<(/?)(${NAME}*)$`).exec(typed);
  if (name) {
    const place = placeIn(file, opening, '<_/>');
    const start = offset - (name[2] as string).length;
    if (!place) return undefined;
    const { parent } = place;
    return name[1]
      ? { kind: 'end-tag', parent, start, end, hasTag }
      : {
          kind: 'content',
          parent,
          index: parent.children.indexOf(place),
          start,
          end,
          isOpened: true,
          hasTag,
        };
  }

  const [, element, before = '', attribute, owner, quoted = ''] = OPEN_TAG.exec(typed) ?? [];
  if (element === undefined) {
    const place =
      opening < 0 || /^<(?:[^"'>]|"[^"]*"|'[^']*')*>/.test(typed)
        ? placeIn(file, offset, '<_/>')
        : undefined;
    return (
      place && {
        kind: 'content',
        parent: place.parent,
        index: place.parent.children.indexOf(place),
        start: offset,
        end: offset,
        isOpened: false,
        hasTag: false,
      }
    );
  }
  const rest =
    owner === undefined
      ? after.slice(end - offset)
      : after.slice(after.indexOf(quoted.charAt(0)) + 1);
  const later = rest.replace(/>[^"']*$/, '').match(ATTRIBUTE) ?? [];
  const place = placeIn(file, opening, `<${element}${before} ${later.join(' ')}/>`);
  if (!place) return undefined;
  if (owner === undefined)
    return {
      kind: 'attribute',
      element: place,
      start: offset - (attribute ?? '').length,
      end,
      hasValue: /^\s*=/.test(rest),
    };
  const start = offset - (quoted.length - 1 - Math.max(0, quoted.search(/\s\S*$/)));
  return {
    kind: 'value',
    element: place,
    attribute: owner,
    start,
    end: offset + after.search(/[\s<>"']|$/),
  };
}

function hasAt(text: Characters, at: number, part: string): boolean {
  return text.slice(at, at + part.length) === part;
}

function lastTagBefore(text: Characters, offset: number): number {
  for (let end = offset; end > 0; end -= LOOKBACK) {
    const start = Math.max(0, end - LOOKBACK);
    const found = text.slice(start, end).lastIndexOf('<');
    if (found >= 0) return start + found;
  }
  return -1;
}

/** Searches by the sign after the `<`, which is rare, so that the engine skips many bytes at a time. */
function lastOpener(text: Characters, opener: string, before: number): number {
  const sign = opener.charAt(1);
  let last = -1;
  for (let at = text.indexOf(sign, 1); at > 0; at = text.indexOf(sign, at + 1)) {
    if (at - 1 + opener.length > before) break;
    if (hasAt(text, at - 1, opener)) last = at - 1;
  }
  return last;
}

/** Parses `tag` as if it stood at the offset, and gives its element. */
function placeIn(file: OpenFile, offset: number, tag: string): Element | undefined {
  const { source, recentDocument } = file;
  const text = abridged(recentDocument, charactersOf(source), offset) + tag;
  const last = parseTolerantly({ ...source, text }).document?.elements.at(-1);
  return last?.start === text.length - tag.length ? last : undefined;
}

/**
 * The text up to the offset, with the content of every element that has ended left out. As far as
 * the text is still that of an earlier tree, the tree says where those are, so a keystroke in a
 * large file costs no parse of it.
 */
function abridged(earlier: Document | undefined, text: Characters, offset: number): string {
  if (!earlier) return text.slice(0, offset);
  const unchanged = commonLength(charactersOf(earlier.source), text, 'head', offset);
  let abridgement = '';
  let copied = 0;
  for (let element: Element | undefined = earlier.root; element && element.start < unchanged; ) {
    const hasEnded: boolean =
      element.end < unchanged &&
      hasAt(text, element.start, '<') &&
      hasAt(text, element.end - 1, '>');
    if (hasEnded) {
      const tag =
        element.namespaces === (element.parent as Element).namespaces
          ? `<${element.name.qualified}>`
          : text.slice(element.start, startTagSpan(element).end);
      abridgement += text.slice(copied, element.start) + tag.replace(/\/?>$/, '/>');
      copied = element.end;
    }
    element = hasEnded ? element.nextElement : element.firstElement;
  }
  return abridgement + text.slice(copied, offset);
}
