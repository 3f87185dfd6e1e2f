import { detach, internName, type Name } from '../name.js';
import type { Namespaces } from '../namespaces.js';

import { isQName } from './characters.js';

/** A name as it is written, with what it last resolved to. */
export interface Spelling {
  readonly text: string;
  readonly legal: boolean;
  /** `''` where there is none. */
  readonly prefix: string;
  /** The prefix that an attribute of this name declares; `''` for `xmlns` itself. */
  readonly declares: string | undefined;

  elementScope: Namespaces | undefined;
  elementName: Name | undefined;
  attributeScope: Namespaces | undefined;
  attributeName: Name | undefined;
}

const SLOTS = 4096;
const recentSpellings: (Spelling | undefined)[] = new Array(SLOTS).fill(undefined);
const spellings = new Map<string, Spelling>();

/**
 * Documents spell a few hundred names many thousand times. The scanner hashes each as it passes,
 * and finds it here without cutting a string or resolving a prefix again. A slot holds the last
 * text that hashed to it, so a collision costs time and nothing else.
 */
export function spellingAt(text: string, start: number, end: number, hash: number): Spelling {
  const recent = recentSpellings[hash & (SLOTS - 1)];
  if (recent !== undefined && standsAt(recent.text, text, start, end)) return recent;
  const spelling = spellingOf(text.slice(start, end));
  recentSpellings[hash & (SLOTS - 1)] = spelling;
  return spelling;
}

export function spellingOf(text: string): Spelling {
  let spelling = spellings.get(text);
  if (!spelling) {
    spelling = spell(detach(text));
    spellings.set(spelling.text, spelling);
  }
  return spelling;
}

/** Resolves an element's name. `undefined` means that its prefix is not declared. */
export function resolveElement(spelling: Spelling, scope: Namespaces): Name | undefined {
  if (spelling.elementScope !== scope) {
    const uri = scope.get(spelling.prefix);
    spelling.elementName = uri === undefined ? undefined : internName(uri, spelling.text);
    spelling.elementScope = scope;
  }
  return spelling.elementName;
}

export function resolveAttribute(spelling: Spelling, scope: Namespaces): Name | undefined {
  if (spelling.attributeScope !== scope) {
    const uri = spelling.prefix === '' ? '' : scope.get(spelling.prefix);
    spelling.attributeName = uri === undefined ? undefined : internName(uri, spelling.text);
    spelling.attributeScope = scope;
  }
  return spelling.attributeName;
}

function spell(text: string): Spelling {
  const prefix = text.slice(0, Math.max(0, text.indexOf(':')));
  return {
    text,
    legal: isQName(text),
    prefix,
    declares: text === 'xmlns' || prefix === 'xmlns' ? text.slice('xmlns:'.length) : undefined,

    elementScope: undefined,
    elementName: undefined,
    attributeScope: undefined,
    attributeName: undefined,
  };
}

/** Whether `text` has `known` from `start` to `end`, found without cutting a string. */
function standsAt(known: string, text: string, start: number, end: number): boolean {
  return known.length === end - start && text.startsWith(known, start);
}
