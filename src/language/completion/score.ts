import { charactersOf } from '../../diagnostics/pieces.js';
import type { Candidate, Expectations } from '../../relaxng/expectations.js';
import type { ExpandedName } from '../../relaxng/grammar.js';
import { customaryName } from '../../relaxng/name-class.js';
import { type Namespaces, PREDECLARED } from '../../xml/namespaces.js';
import { documentOf } from '../../xml/navigate.js';
import { documentationOf } from '../hover.js';
import type { OpenFile } from '../open-file.js';
import type { EditorSchema, Workspace } from '../workspace.js';
import type { Completion } from './completion.js';
import type { Context } from './context.js';
import { attributeCompletion, elementCompletion } from './markup.js';
import { pointersFor } from './pointers.js';

/** What the document's grammar allows at the cursor. */
export async function scoreCompletions(
  file: OpenFile,
  context: Exclude<Context, { kind: 'end-tag' }>,
  offset: number,
  workspace: Workspace,
): Promise<Completion[]> {
  const schema = await workspace.grammarOf(
    documentOf(context.kind === 'content' ? context.parent : context.element),
  );
  const expectations = schema?.grammar?.expectations();
  if (context.kind === 'value') return values(file, context, offset, schema);
  if (!schema || !expectations) return [];
  const notes = ({ pattern, required }: Candidate): Partial<Completion> => ({
    detail: required ? 'required' : undefined,
    documentation: documentationOf(schema, pattern),
  });

  if (context.kind === 'attribute') {
    const { namespaces } = context.element;
    return ranked(expectations.attributes(context.element)).map((candidate) => {
      const { label, declaration } = spell(candidate.name, namespaces, false);
      return { ...attributeCompletion(label, context, declaration), ...notes(candidate) };
    });
  }
  const { parent, index } = context;
  const namespaces = parent.kind === 'element' ? parent.namespaces : PREDECLARED;
  return ranked(expectations.content(parent, index).elements).map((candidate) => {
    const { label, declaration } = spell(candidate.name, namespaces, true);
    const { required, isEmpty } = expectations.outset(candidate.pattern);
    return {
      ...elementCompletion(label, context, {
        declaration,
        required: required.map(customaryName),
        isEmpty,
      }),
      ...notes(candidate),
    };
  });
}

function ranked(candidates: readonly Candidate[]): Candidate[] {
  return candidates.toSorted(
    (a, b) =>
      Number(b.required) - Number(a.required) ||
      (a.name.local.toLowerCase() < b.name.local.toLowerCase() ? -1 : 1),
  );
}

/** With a prefix that is in scope, or else with the declaration that it needs. */
function spell(
  name: ExpandedName,
  namespaces: Namespaces,
  isElement: boolean,
): { label: string; declaration: string } {
  const { uri, local } = name;
  if (uri === (isElement ? namespaces.get('') : '')) return { label: local, declaration: '' };
  const prefix = [...namespaces].find(([each, bound]) => each !== '' && bound === uri)?.[0];
  if (prefix) return { label: `${prefix}:${local}`, declaration: '' };
  if (isElement) return { label: local, declaration: ` xmlns="${uri}"` };
  const label = customaryName(name).includes(':') ? customaryName(name) : `ns:${local}`;
  return { label, declaration: ` xmlns:${label.split(':')[0]}="${uri}"` };
}

function values(
  file: OpenFile,
  context: Context & { kind: 'value' },
  offset: number,
  schema: EditorSchema | undefined,
): Completion[] {
  const { element, attribute, start } = context;
  const [local = '', prefix] = attribute.split(':').reverse();
  const uri = prefix === undefined ? '' : (element.namespaces.get(prefix) ?? '');
  const allowed: ReturnType<Expectations['values']> = schema?.grammar
    ?.expectations()
    .values(element, { uri, local });
  const named = (allowed?.values ?? []).map(
    ({ value, pattern }): Completion => ({
      label: value,
      kind: 'value',
      documentation: schema && documentationOf(schema, pattern),
    }),
  );
  const typed = charactersOf(file.source).slice(start, offset);
  const points = allowed
    ? allowed.datatypes.some(({ type }) => type === 'anyURI')
    : typed.startsWith('#');
  return points && file.recentDocument
    ? [...named, ...pointersFor(file.recentDocument, attribute, typed, offset)]
    : named;
}
