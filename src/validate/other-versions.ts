import { list } from '../diagnostics/wording.js';
import { RELEASES, type Release } from '../mei/releases.js';
import { RENAMED_ATTRIBUTES, RENAMED_ELEMENTS } from '../mei/renamed.js';
import type { Elsewhere } from '../relaxng/report/findings.js';
import type { Environment } from '../schemas/environment.js';
import type { Schema } from '../schemas/schema.js';
import { MEI } from '../xml/namespaces.js';

/** Such as `element note` and `attribute dur`. */
type Vocabulary = ReadonlySet<string>;

/** Where releases are to be had. What is learnt of them is kept for as long as this is. */
export type LocalReleases = Pick<Environment, 'localRelease'>;

const vocabularies = new WeakMap<LocalReleases, (readonly [Release, Vocabulary])[]>();

/**
 * Says where a name that the schema lacks altogether comes from. It knows MEI's renamings, and the
 * releases that are on this machine; it downloads none, and reads them only once a name is unknown.
 */
export function otherVersions(
  { prepared: { grammar } }: Schema,
  releases: LocalReleases,
): Elsewhere {
  let own: ReadonlySet<unknown> | undefined;
  return (kind, element, name) => {
    own ??= new Set(grammar?.names);
    if (kind === 'value' || element.name.uri !== MEI || name.includes(':') || own.has(name))
      return undefined;
    const spell = (other: string): string => (kind === 'element' ? `<${other}>` : `"${other}"`);
    const renamings = Object.entries(kind === 'element' ? RENAMED_ELEMENTS : RENAMED_ATTRIBUTES);
    const later = renamings.find(([old, now]) => old === name && own?.has(now))?.[1];
    const earlier = renamings.find(([old, now]) => now === name && own?.has(old))?.[0];
    const having = vocabulariesOf(releases).flatMap(([release, names]) =>
      names.has(`${kind} ${name}`) ? [release] : [],
    );
    const home =
      having.length > 0
        ? `MEI ${spanOf(having, vocabulariesOf(releases))}`
        : later
          ? 'an earlier MEI'
          : earlier && 'a later MEI';
    const counterpart = later ?? earlier;
    if (counterpart) return `it belongs to ${home}, and here it is ${spell(counterpart)}`;
    return home && `it belongs to ${home}, but not to this schema`;
  };
}

/** Such as "4.0.0 to 5.1", where no release on this machine between the two is left out. */
function spanOf(
  having: readonly Release[],
  all: readonly (readonly [Release, Vocabulary])[],
): string {
  const published = having.filter((release) => release !== 'dev');
  const here = all.flatMap(([release, names]) => (names.size > 0 ? release : []));
  const isUnbroken = here.join().includes(published.join());
  if (published.length > 2 && isUnbroken) return `${published[0]} to ${published.at(-1)}`;
  return list(published.length > 0 ? published : having, 'and');
}

/** The published grammars all name things in one way, so their text need not be parsed. */
function vocabulariesOf(releases: LocalReleases): (readonly [Release, Vocabulary])[] {
  let known = vocabularies.get(releases);
  if (!known) {
    known = RELEASES.map((release) => {
      const names = (releases.localRelease?.(release) ?? '').matchAll(
        /<(element|attribute)\s[^>]*?\bname="([^"]+)"/g,
      );
      return [release, new Set(Array.from(names, ([, kind, name]) => `${kind} ${name}`))];
    });
    vocabularies.set(releases, known);
  }
  return known;
}
