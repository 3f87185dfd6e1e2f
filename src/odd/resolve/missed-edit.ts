import { list } from '../../diagnostics/wording.js';
import { TEI } from '../../xml/namespaces.js';
import { childElement, descendantElements } from '../../xml/navigate.js';
import type { Element } from '../../xml/tree.js';
import type { Layered } from '../assemble/library.js';
import { at } from '../findings.js';
import type { AttributeDef } from '../model.js';
import { identOf, label, modeOf } from '../vocabulary.js';
import type { Scope } from './scope.js';

/** An `attDef` that changes, replaces or deletes an attribute that its spec does not have. */
interface MissedEdit {
  readonly node: Element;
  readonly spec: Layered;
  /** Whether the spec would have it, but for an `attDef` that deletes it. */
  readonly wasDeleted: boolean;
}

/** Reports the edit, and tells whether it defines the attribute all the same. */
export function definesAnyway(
  { node, spec, wasDeleted }: MissedEdit,
  present: Iterable<AttributeDef>,
  { assembly, findings }: Scope,
): boolean {
  const ident = identOf(node);
  const mode = modeOf(node);
  if (!findings.owns(node)) {
    // To delete the original, or its whole class, removes the overrides that a source has for it.
    const removed = [...assembly.removedBy.keys()].flatMap(
      (key) => assembly.available.get(key) ?? [],
    );
    const classes = removed.filter(({ kind }) => kind === 'attributeClass');
    return mode === 'replace' && !wasDeleted && !classes.some((one) => declares(one, ident));
  }

  // As with the TEI Stylesheets, a whole definition counts, though it was given as an edit.
  const holders = [...assembly.specs.values()].filter(
    (one) => one !== spec && declares(one, ident),
  );
  const isWhole = ['datatype', 'valList'].some((name) => childElement(node, TEI, name));
  const adds =
    spec.kind === 'element'
      ? mode === 'replace'
      : !wasDeleted &&
        (mode === 'replace' || (mode === 'change' && isWhole && holders.length === 0));
  const absent = `${label(spec)} has no attribute "${ident}" to ${mode}`;
  const outcome = adds ? ', so this adds one' : '';
  if (wasDeleted) {
    findings.warn(at(node), 'no-effect', `${absent}: it is deleted${outcome}`);
    return adds;
  }
  const elsewhere = holders.length > 0 ? ` (it is in ${list(holders.map(label), 'and', 3)})` : '';
  const idents = holders.length > 0 ? [] : [...present].map((attribute) => attribute.ident);
  findings.unknown(at(node), absent + elsewhere + outcome, ident, idents);
  return adds;
}

function declares({ layers }: Layered, ident: string): boolean {
  const attDefs = layers.flatMap((layer) => descendantElements(layer, TEI, 'attDef'));
  return attDefs.some((attDef) => identOf(attDef) === ident && modeOf(attDef) === 'add');
}
