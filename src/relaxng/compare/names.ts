import type { ExpandedName, NameClass } from '../grammar.js';
import { listedNames } from '../name-class.js';
import { CUSTOMARY_PREFIXES } from '../write/prefixes.js';
import { alternativesOf, childrenIn, nameKey, type Outline } from './outline.js';

/** Names that stand for all names, as far as some name classes can tell them apart. */
export interface NameSample {
  /** Those that the classes spell out, exceptions included. */
  readonly listed: readonly ExpandedName[];
  /** One unlisted name for each namespace that a wildcard names, and one for all the others. */
  readonly unlisted: readonly ExpandedName[];
}

export function sampleNames(classes: readonly NameClass[]): NameSample {
  const listed = new Map<string, ExpandedName>();
  const uris = new Set<string>();
  let hasAnyName = false;
  const visit = (name: NameClass): void => {
    for (const alternative of alternativesOf(name)) {
      if (alternative.kind === 'name') listed.set(nameKey(alternative), alternative);
      else if (alternative.except) visit(alternative.except);
      if (alternative.kind === 'nsName') uris.add(alternative.uri);
      hasAnyName ||= alternative.kind === 'anyName';
    }
  };
  classes.forEach(visit);
  if (hasAnyName) uris.add(unused('urn:other', [...uris]));
  const locals = [...listed.values()].map((name) => name.local);
  const local = unused('other', locals);
  return {
    listed: [...listed.values()],
    unlisted: [...uris].map((uri) => ({ kind: 'name', uri, local })),
  };
}

/** A word that none of `taken` starts with, so that it stays unused with a number after it. */
function unused(word: string, taken: readonly string[]): string {
  return taken.some((other) => other.startsWith(word)) ? unused(`${word}_`, taken) : word;
}

/** How reports spell names: `note`, `xml:id`, `svg:*`. Different names are spelt differently. */
export class Spelling {
  /** `home` is the namespace whose elements go without a prefix. */
  constructor(private readonly home: string) {}

  element(name: NameClass): string {
    return this.#spell(name, this.home);
  }

  attribute(name: NameClass): string {
    return this.#spell(name, '');
  }

  #spell(name: NameClass, plain: string): string {
    if (name.kind === 'name') {
      return name.uri === plain ? name.local : this.#qualify(name.uri, name.local);
    }
    if (name.kind === 'choice') {
      const members = alternativesOf(name).map((member) => this.#spell(member, plain));
      return `(${members.sort().join(' | ')})`;
    }
    const wildcard = name.kind === 'anyName' ? '*' : this.#qualify(name.uri, '*');
    return name.except ? `${wildcard} - ${this.#spell(name.except, plain)}` : wildcard;
  }

  #qualify(uri: string, local: string): string {
    const prefix = CUSTOMARY_PREFIXES.get(uri);
    return prefix === undefined ? `{${uri}}${local}` : `${prefix}:${local}`;
  }
}

/** The namespace of the first root element. */
export function homeNamespace({ start }: Outline): string {
  return childrenIn(start).flatMap(({ name }) => listedNames(name))[0]?.uri ?? '';
}
