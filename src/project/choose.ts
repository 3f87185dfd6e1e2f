import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { Failure } from '../diagnostics/failure.js';
import type { Span } from '../diagnostics/source.js';
import { list, quote } from '../diagnostics/wording.js';
import { DEFAULT_RELEASE, RELEASES, releasePath, releaseUrl } from '../mei/releases.js';
import { builtInSchemaName, type SchemaRef } from '../schemas/schema-name.js';
import { MEI } from '../xml/namespaces.js';
import { attributeNode } from '../xml/navigate.js';
import { diagnoseNode, valueSpan } from '../xml/place.js';
import { resolveUrl } from '../xml/resources.js';
import type { Attribute, Document, Element, Instruction } from '../xml/tree.js';
import {
  nameOfOfficial,
  nearestPublished,
  nearestRelease,
  type Official,
  officialAddress,
  profileNamed,
  releaseAt,
  releaseNamed,
  versionOf,
} from './official.js';
import { type Association, associationsOf, hrefSpan } from './xml-model.js';

/** A schema that a document is checked against. */
export interface Choice {
  readonly ref: SchemaRef;
  /** Where the document asks for it. */
  readonly origin?: Instruction | Attribute;
  /** The Schematron phases that it asks for. `undefined`, or none at all, is the schema's default. */
  readonly phases: readonly (string | undefined)[];
  /** Set where it is only the nearest to what was asked for, which this says. */
  readonly inPlaceOf?: string;
}

/** What a document says of its own schemas. */
export interface Choices {
  readonly choices: readonly Choice[];
  /** The official schema for its version, to use where its own cannot be had. */
  readonly standIn?: Choice;
  readonly notes: readonly string[];
  /** Why a schema that it asks for is not among the choices. */
  readonly problems: readonly Diagnostic[];
}

/** Whether the user has put a schema at this very address, as with a catalog. */
export type IsGiven = (url: string) => boolean;

/** By the document's `xml-model` instructions, or else by its `@meiversion`. */
export function chooseSchemas(document: Document, isGiven: IsGiven = () => false): Choices {
  const { associations, notes, problems } = associationsOf(document);
  const choices = merged(associations.map((each) => byAssociation(each, document, isGiven)));
  const { root } = document;
  if (root.name.uri !== MEI) return { choices, notes, problems };

  const stated = versionAttribute(root);
  const byVersion = stated && schemaByVersion(stated, isGiven);
  if (choices.length > 0 || problems.length > 0) {
    const namesOfficial = choices.some(({ ref }) => !ref.namedBy);
    return { choices, standIn: namesOfficial ? undefined : byVersion, notes, problems };
  }
  if (byVersion) return { choices: [byVersion], notes, problems };
  if (stated) return { choices, notes, problems: [unknownVersion(stated)] };

  const ref = assumedFor(root);
  const assumed = builtInSchemaName(ref.url);
  return {
    choices: [{ ref, phases: [] }],
    notes: [...notes, `there is no xml-model or @meiversion, so ${assumed} is assumed`],
    problems,
  };
}

/** The schema for a document that says nothing of its own. */
export function assumedFor(root: Element): SchemaRef {
  return refOfOfficial({ release: DEFAULT_RELEASE, profile: widestFor(root) });
}

export function spanOfChoice({ origin }: Choice): Span | undefined {
  if (!origin) return undefined;
  return origin.kind === 'attribute' ? valueSpan(origin) : hrefSpan(origin);
}

export function versionAttribute(root: Element): Attribute | undefined {
  return attributeNode(root, 'meiversion') ?? attributeNode(root, 'meiversion.num');
}

/** Files name a grammar once for itself, and once more for the rules in it. */
function merged(choices: readonly Choice[]): Choice[] {
  const byUrl = new Map<string, Choice>();
  for (const choice of choices) {
    const earlier = byUrl.get(choice.ref.url) ?? choice;
    const phases = [...new Set([...earlier.phases, ...choice.phases])];
    byUrl.set(choice.ref.url, { ...earlier, phases });
  }
  return [...byUrl.values()];
}

function byAssociation(association: Association, document: Document, isGiven: IsGiven): Choice {
  const { href, instruction: origin, phase, isCompact } = association;
  const url = absolute(href, document.source.url);
  const choice = { origin, phases: association.namesGrammar && !phase ? [] : [phase] };
  const path = releasePath(url);
  const present = path === undefined ? undefined : releaseUrl(path);
  const given = [url, present].find((each) => each !== undefined && isGiven(each));

  const address = given === undefined ? officialAddress(url) : undefined;
  if (address) {
    const [version = ''] = versionAttribute(document.root)?.value.trim().split('+') ?? [];
    // An address that moves on meant, when it was written, the version that the file states.
    const release = address.release ?? nearestRelease(version) ?? releaseAt(url) ?? DEFAULT_RELEASE;
    const ref = refOfOfficial(nearestPublished({ release, profile: address.profile }));
    return { ...choice, ref, inPlaceOf: ref.url === present ? undefined : href };
  }
  const chosen = given ?? present ?? url;
  if (builtInSchemaName(chosen)) return { ...choice, ref: { url: chosen } };
  const own = { url: chosen, namedBy: document.source.url };
  return { ...choice, ref: isCompact ? { ...own, isCompact } : own };
}

function absolute(href: string, base: string): string {
  try {
    return resolveUrl(href, base);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    // Reading it will say what is wrong.
    return href;
  }
}

/** The roots that `mei-all` has. Any other needs `mei-all_anyStart`. */
const USUAL_ROOTS: readonly string[] = ['mei', 'meiCorpus', 'meiHead', 'music'];

function widestFor(root: Element): string {
  return USUAL_ROOTS.includes(root.name.local) ? 'mei-all' : 'mei-all_anyStart';
}

function refOfOfficial(official: Official): SchemaRef {
  return { url: releaseUrl(`${nameOfOfficial(official)}.rng`) };
}

/** The official schema that a value such as `5.1+basic` stands for. */
function schemaByVersion(stated: Attribute, isGiven: IsGiven): Choice | undefined {
  const [version = '', suffix] = stated.value.trim().split('+', 2);
  const release = nearestRelease(version);
  const profile = suffix === undefined ? widestFor(stated.parent) : profileNamed(suffix);
  if (!release || !profile) return undefined;
  const wanted = refOfOfficial({ release, profile });
  const ref = isGiven(wanted.url) ? wanted : refOfOfficial(nearestPublished({ release, profile }));
  const isExact = releaseNamed(version) !== undefined && ref.url === wanted.url;
  const inPlaceOf = isExact ? undefined : stated.value.trim();
  return { ref, origin: stated, phases: [], inPlaceOf };
}

function unknownVersion(stated: Attribute): Diagnostic {
  const [version = ''] = stated.value.trim().split('+');
  const cure = nearestRelease(version)
    ? `after "+" use ${list(['basic', 'CMN', 'Mensural', 'Neumes', 'anyStart'])}`
    : `use ${list(RELEASES.map(versionOf))}`;
  const message = `${quote(stated.value)} is not a known MEI version, so the grammar and rules were not checked; ${cure}, or name a schema with --schema`;
  const finding = { source: 'grammar', code: 'version-unknown', message } as const;
  return diagnoseNode(stated, finding, valueSpan(stated));
}

/** Says what a document is instead, where it is not MEI. */
export function notMei(root: Element): Diagnostic | undefined {
  const { uri, local, qualified } = root.name;
  if (uri === MEI) return undefined;
  const namespace = uri === '' ? 'no namespace' : `the namespace ${quote(uri)}`;
  let message = `this is not MEI: its root is <${qualified}> in ${namespace}; to check it against a schema of its own, use --schema`;
  if (looksLikeMei(root))
    message = `this is not MEI, since <${qualified}> is in ${namespace}; give it xmlns="${MEI}"`;
  else if (local.startsWith('score-'))
    message = 'this is MusicXML, not MEI; "rastrum convert" turns it into MEI';
  return diagnoseNode(root, { source: 'xml', code: 'not-mei', message });
}

/** Whether the author meant it to be MEI, whatever its namespace. */
export function looksLikeMei(root: Element): boolean {
  return root.name.uri === MEI || USUAL_ROOTS.includes(root.name.local);
}
