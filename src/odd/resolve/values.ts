import { quote } from '../../diagnostics/wording.js';
import type { PatternSyntax } from '../../relaxng/syntax.js';
import { TEI } from '../../xml/namespaces.js';
import { attribute, childElements } from '../../xml/navigate.js';
import type { Element } from '../../xml/tree.js';
import { at } from '../findings.js';
import type { Value, ValueList } from '../model.js';
import { summaryOf } from '../prose.js';
import { modeOf, word } from '../vocabulary.js';
import { altIdentOf, declared, originOf } from './declared.js';
import type { Scope } from './scope.js';

/** Whether a `valList` edits the one before it. Items that edit say so, if the list does not. */
export function editsList(list: Element): boolean {
  if (attribute(list, 'mode') !== undefined) return modeOf(list) === 'change';
  return childElements(list, TEI, 'valItem').some((item) => modeOf(item) !== 'add');
}

/** The value list once a `valList` has replaced, changed or deleted `base`. */
export function applyValList(
  base: ValueList | undefined,
  list: Element,
  scope: Scope,
): ValueList | undefined {
  const { findings, languages } = scope;
  if (modeOf(list) === 'delete') {
    if (!base) findings.warn(at(list, 'mode'), 'no-effect', 'there is no value list to delete');
    return undefined;
  }
  const isEdit = editsList(list);
  const earlier = new Map(base?.values.map((value) => [value.ident, value]));
  const values = isEdit ? new Map(earlier) : new Map<string, Value>();
  for (const item of childElements(list, TEI, 'valItem')) {
    const ident = attribute(item, 'ident') ?? '';
    const mode = modeOf(item);
    const existing = values.get(ident);
    if (existing && mode === 'add') {
      findings.warn(at(item), 'already-exists', `${quote(ident)} is already in this list`);
    } else if (!existing && mode !== 'add' && (isEdit || mode === 'delete')) {
      const message = base
        ? `there is no value ${quote(ident)} to ${mode}`
        : `there is no value list here to ${mode} ${quote(ident)} in; change the datatype that has it`;
      findings.unknown(at(item), message, ident, values.keys());
      if (mode === 'change') continue;
    }
    if (mode === 'delete') {
      values.delete(ident);
      continue;
    }
    const kept = mode === 'replace' ? undefined : existing;
    const part = declared(item, ident, originOf(item, earlier.get(ident), findings), kept);
    const value = altIdentOf(item, languages) ?? kept?.value ?? ident;
    values.set(ident, Object.assign(part, { value }));
  }
  if (isEdit && !base && values.size === 0) return undefined;

  const stated = word(list, 'type');
  const isType = stated === 'closed' || stated === 'semi' || stated === 'open';
  const type = isType ? stated : isEdit && base ? base.type : 'open';
  if (type === 'closed' && values.size === 0) {
    findings.warn(at(list, 'type'), 'unsatisfiable', 'this closed list allows no value at all');
  }
  return { type, values: [...values.values()] };
}

export function valuePatterns({ values }: ValueList, { languages }: Scope): PatternSyntax[] {
  return values.map((item) => {
    const documentation = summaryOf(item, languages) || undefined;
    return { kind: 'value', library: '', type: 'token', value: item.value, documentation };
  });
}
