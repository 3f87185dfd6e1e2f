import { attribute, declarationCount } from './attributes';
import { beginForm, endForm, MOST_ATTRIBUTES } from './forms';
import { decline, otherLeaf, scopeOf } from './host';
import { spellingAt, spellingNumbered } from './names';
import {
  ATTRIBUTE_NAMES,
  addLeaf,
  attributeCount,
  BLANK,
  cellOf,
  close,
  current,
  depth,
  elementCount,
  emptyColumns,
  open,
  TEXT,
} from './rows';
import {
  AMPERSAND,
  addressOf,
  byteAt,
  CLOSING_BRACKET,
  EXCLAMATION,
  either,
  equalTo,
  firstOf,
  GREATER,
  isSpace,
  LANES,
  LESS,
  OPENING_BRACKET,
  offsetOf,
  pastSpaces,
  QUESTION,
  SLASH,
} from './window';

/* Each function takes the address at which a node starts, and gives the one past it. */

/** Reads the nodes that begin between two offsets, and gives the offset at which the last ends. */
export function nodes(start: i32, end: i32): i32 {
  emptyColumns();
  const last = addressOf(end);
  let at = addressOf(start);
  while (at < last) at = node(at);
  return offsetOf(at);
}

function node(start: usize): usize {
  if (byteAt(start) !== LESS) return text(start);
  const second = byteAt(start + 1);
  if (second === SLASH) return endTag(start);
  return second === EXCLAMATION || second === QUESTION ? leftToHost(start) : startTag(start);
}

/** The host has the whole text, so what it reads may reach beyond the window. */
function leftToHost(start: usize): usize {
  return addressOf(otherLeaf(offsetOf(start)));
}

function text(start: usize): usize {
  const firstWord = pastSpaces(start);
  const end = byteAt(firstWord) === LESS ? firstWord : pastPlainText(firstWord);
  // A CDATA section would belong to the same leaf.
  const isWhole = byteAt(end) === LESS && byteAt(end + 2) !== OPENING_BRACKET;
  if (!isWhole || depth === 0) return leftToHost(start);
  addLeaf(end === firstWord ? BLANK : TEXT, offsetOf(start), offsetOf(end));
  return end;
}

function pastPlainText(start: usize): usize {
  let at = start;
  for (let length = LANES; length === LANES; at += length) {
    const bytes = v128.load(at);
    const markup = equalTo(bytes, LESS);
    length = firstOf(
      either(markup, equalTo(bytes, AMPERSAND), equalTo(bytes, CLOSING_BRACKET), equalTo(bytes, 0)),
    );
  }
  return at;
}

function startTag(start: usize): usize {
  const element = spellingAt(start + 1);
  const firstAttribute = attributeCount;
  const declarationsBefore = declarationCount;
  let at = start + 1 + element.length;
  beginForm();
  while (isSpace(byteAt(at))) {
    at = isSpace(byteAt(at + 1)) ? pastSpaces(at) : at + 1;
    if (byteAt(at) === SLASH || byteAt(at) === GREATER) break;
    if (attributeCount - firstAttribute === MOST_ATTRIBUTES) decline();
    at = attribute(at);
  }
  const isEmpty = byteAt(at) === SLASH;
  if (isEmpty) at++;
  if (byteAt(at) !== GREATER) decline();

  // Prefixes can be resolved only now that the tag is complete.
  const inherited = current().scope;
  const declares = declarationCount !== declarationsBefore;
  const scope = declares ? scopeOf(elementCount, inherited) : inherited;
  const name = element.ofElement(scope, elementCount);
  resolveAttributes(firstAttribute, scope);
  open(
    element.number,
    scope,
    name,
    endForm(element.number, scope),
    firstAttribute,
    offsetOf(start),
  );
  if (isEmpty) close(offsetOf(at + 1));
  return at + 1;
}

function resolveAttributes(first: i32, scope: i32): void {
  const firstCell = ATTRIBUTE_NAMES + cellOf(first);
  for (let row = first, cell = firstCell; row < attributeCount; row++, cell += 4) {
    const name = spellingNumbered(load<i32>(cell)).ofAttribute(scope, row);
    for (let other = firstCell; other < cell; other += 4) if (load<i32>(other) === name) decline();
    store<i32>(cell, name);
  }
}

function endTag(start: usize): usize {
  const element = spellingAt(start + 2);
  if (depth === 0 || element.number !== current().spelling) decline();
  let at = start + 2 + element.length;
  if (byteAt(at) !== GREATER) at = pastSpaces(at);
  if (byteAt(at) !== GREATER) decline();
  close(offsetOf(at + 1));
  return at + 1;
}
