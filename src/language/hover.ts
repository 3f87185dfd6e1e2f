import type { Span } from '../diagnostics/source.js';
import { list } from '../diagnostics/wording.js';
import { specNamed } from '../odd/model.js';
import { summaryOf } from '../odd/prose.js';
import { kindWord } from '../odd/vocabulary.js';
import { leavesOf, namedPatternAt, type PatternId } from '../relaxng/grammar.js';
import type { AllowedValues } from '../relaxng/match/allowed-values.js';
import { containsName } from '../relaxng/name-class.js';
import { elementsById, normalizeSpace } from '../xml/navigate.js';
import { startTagSpan } from '../xml/place.js';
import type { Attribute, Document, Element } from '../xml/tree.js';
import { BACH_WORDS } from './completion/bach.js';
import { type Target, targetAt } from './locate.js';
import type { OpenFile } from './open-file.js';
import { bachOccurrences } from './symbols.js';
import type { EditorSchema, Workspace } from './workspace.js';

/** All of it is plain text. */
export interface Hover {
  readonly span: Span;
  /** The thing as code, such as `<note>`. */
  readonly title: string;
  readonly paragraphs: readonly string[];
}

export async function hoverAt(
  file: OpenFile,
  offset: number,
  workspace: Workspace,
): Promise<Hover | undefined> {
  if (file.isBach) return bachHover(file, offset);
  const { document } = file;
  const target = document && targetAt(document, offset);
  if (!target) return undefined;
  const told = file.isOdd
    ? await ofIdent(file, target, workspace)
    : await ofMarkup(document, target, workspace);
  const paragraphs = told?.slice(1).filter((text): text is string => Boolean(text)) ?? [];
  return told && paragraphs.length > 0
    ? { span: target.span, title: told[0], paragraphs }
    : undefined;
}

type Told = readonly [title: string, ...paragraphs: (string | undefined)[]];

export function documentationOf(
  { prepared }: EditorSchema,
  pattern: PatternId | undefined,
): string | undefined {
  const text =
    pattern === undefined ? undefined : prepared.documentation?.get(pattern)?.documentation;
  return text && normalizeSpace(text);
}

/** "One of a, b or c", or what the datatype is. */
function describeValues({ values, datatypes, anyText, list: isList }: AllowedValues): string {
  const kinds = anyText
    ? ['any text']
    : [...values.map(({ value }) => value), ...datatypes.map(({ description }) => description)];
  return `${isList ? 'A list of' : 'Takes'} ${list([...new Set(kinds)], 'or', 24)}.`;
}

async function ofMarkup(
  document: Document,
  target: Target,
  workspace: Workspace,
): Promise<Told | undefined> {
  const referent =
    target.kind === 'value' &&
    target.word.startsWith('#') &&
    elementsById(document).get(target.word.slice(1));
  if (referent) {
    const { source, start, end } = startTagSpan(referent);
    return [normalizeSpace(source.text.slice(start, end)), `What ${target.word} points at.`];
  }
  const schema = await workspace.grammarOf(document);
  if (!schema) return undefined;
  if (target.kind === 'element')
    return [
      `<${target.element.name.qualified}>`,
      documentationOf(schema, elementPattern(schema, target.element)),
    ];

  const { parent, name } = target.attribute;
  const allowed = schema.grammar?.expectations({ anyRoot: true }).values(parent, name);
  const general = documentationOf(schema, attributePattern(schema, target.attribute));
  if (target.kind === 'attribute')
    return [`@${name.qualified}`, general, allowed && describeValues(allowed)];
  const value = allowed?.values.find((each) => each.value === target.word);
  return [`${name.qualified}="${target.word}"`, documentationOf(schema, value?.pattern) ?? general];
}

function elementPattern(
  { prepared: { grammar } }: EditorSchema,
  { name }: Element,
): PatternId | undefined {
  return grammar?.elements.find((id) => {
    const declared = namedPatternAt(grammar, id).name;
    return declared.kind === 'name' && containsName(declared, name.uri, name.local);
  });
}

function attributePattern(
  schema: EditorSchema,
  { parent, name }: Attribute,
): PatternId | undefined {
  const { grammar } = schema.prepared;
  const owner = elementPattern(schema, parent);
  if (!grammar || owner === undefined) return undefined;
  const attributes = leavesOf(grammar, namedPatternAt(grammar, owner).content, 'attribute');
  return attributes.find((id) =>
    containsName(namedPatternAt(grammar, id).name, name.uri, name.local),
  );
}

async function ofIdent(
  file: OpenFile,
  target: Target,
  workspace: Workspace,
): Promise<Told | undefined> {
  const model = target.kind === 'value' ? await workspace.modelOf(file) : undefined;
  const part =
    target.kind === 'value' &&
    model &&
    (specNamed(model, target.word) ?? model.modules.get(target.word));
  if (!part) return undefined;
  return [
    `${part.kind === 'module' ? 'module' : kindWord(part.kind)} ${part.ident}`,
    summaryOf(part, model.languages),
  ];
}

function bachHover({ source }: OpenFile, offset: number): Hover | undefined {
  const binding = bachOccurrences(source, offset);
  if (binding?.definition) {
    const [line = ''] = source.text.slice(binding.definition.start - 1).split(/[\r\n]/, 1);
    return { span: binding.here, title: line, paragraphs: [] };
  }
  const start =
    offset -
    (/[@\w?!]*$/.exec(source.text.slice(Math.max(0, offset - 40), offset))?.[0].length ?? 0);
  const word = /^[@\w?!]*/.exec(source.text.slice(start, start + 40))?.[0] ?? '';
  const known = BACH_WORDS.find(([label]) => label.toLowerCase() === word.toLowerCase());
  return (
    known && {
      span: { source, start, end: start + word.length },
      title: known[0],
      paragraphs: [known[2]],
    }
  );
}
