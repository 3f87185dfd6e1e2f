import { positionAt } from '../../diagnostics/source.js';
import type { Element } from '../../xml/tree.js';
import { at, type Findings } from '../findings.js';
import type { Spec } from '../model.js';
import { identOf, kindWord, label, type Mode, modeOf, specKindOf, word } from '../vocabulary.js';
import { type Layered, lastWord, moduleOf } from './library.js';

interface ModeContext {
  /** What the schema has so far. It is changed in place. */
  readonly specs: Map<string, Layered>;
  /** Everything in the sources, whether it was selected or not. */
  readonly available: ReadonlyMap<string, Layered>;
  /** Filled with the declaration that deletes each spec. */
  readonly deletedBy: Map<string, Element>;
  readonly ns: string;
  /** In a source or a compiled ODD, a `@mode` on a spec's only declaration is a leftover. */
  readonly isCompiled: boolean;
  readonly findings: Findings;
}

/** A change applies to an addition wherever the two stand, and a deletion has the last word. */
const ORDER: readonly Mode[] = ['add', 'replace', 'change', 'delete'];

/**
 * Applies the specs of a customization (TEI Guidelines, TDbuild). What the Guidelines call an
 * error is a warning here, since published customizations do it and what they mean is evident.
 */
export function applyModes(declarations: readonly Element[], context: ModeContext): void {
  const edited = new Map<string, Element>();
  for (const mode of ORDER) {
    for (const node of declarations) {
      if (modeOf(node) !== mode) continue;
      const kind = specKindOf(node);
      if (kind === undefined || identOf(node) === '') continue;
      const ident = identIn(context, node, kind);
      const existing = context.specs.get(ident);
      const earlier = edited.get(ident);
      if (earlier) reportRepeat(node, earlier, context.findings);
      if (mode !== 'add') edited.set(ident, node);

      if (existing) edit(existing, node, kind, context);
      else if (mode === 'add' || (context.isCompiled && mode !== 'delete')) {
        const origin = context.findings.owns(node) ? 'added' : 'source';
        context.specs.set(ident, { kind, ident, module: moduleOf(node), origin, layers: [node] });
      } else if (!earlier) reportAbsent(node, kind, context);
    }
  }
}

/** An element that is added beside a namesake from another namespace gets an ident of its own. */
function identIn({ specs, ns }: ModeContext, node: Element, kind: Spec['kind']): string {
  const ident = identOf(node);
  const namesake = kind === 'element' ? specs.get(ident) : undefined;
  const stated = word(node, 'ns');
  if (!namesake || stated === undefined) return ident;
  const nsOf = (spec: Layered): string => lastWord(spec, 'ns') ?? spec.ns ?? ns;
  if (nsOf(namesake) === stated) return ident;
  for (const other of specs.values()) {
    if (identOf(other.layers[0]) === ident && nsOf(other) === stated) return other.ident;
  }
  if (modeOf(node) !== 'add') return ident;
  let distinct = `${word(node, 'prefix') ?? ''}${ident}`;
  for (let n = 2; specs.has(distinct); n++) distinct = `${ident}_${n}`;
  return distinct;
}

function edit(existing: Layered, node: Element, kind: Spec['kind'], context: ModeContext): void {
  const { specs, findings } = context;
  const mode = modeOf(node);
  const isAlike = familyOf(kind) === familyOf(existing.kind);
  if (!isAlike) {
    const found = `${existing.ident} is declared as ${withArticle(existing.kind)}`;
    const message = `${found}, not as ${withArticle(kind)}`;
    if (mode === 'delete') findings.warn(at(node), 'wrong-kind', message);
    else findings.error(at(node), 'wrong-kind', message);
  }
  if (mode === 'delete') {
    specs.delete(existing.ident);
    context.deletedBy.set(existing.ident, node);
    return;
  }
  if (!isAlike) return;
  if (mode === 'add') {
    const cure = 'say mode="change" to keep the rest of it, or mode="replace"';
    const message = `${label(existing)} already exists, so this replaces it; ${cure}`;
    findings.warn(at(node), 'already-exists', message);
  }
  if (mode === 'change' && !node.firstElement && word(node, 'ns') === undefined) {
    findings.warn(at(node), 'no-effect', `this changes nothing in ${label(existing)}`);
  }
  const origin = existing.origin === 'source' && findings.owns(node) ? 'changed' : existing.origin;
  const layers: Layered['layers'] = mode === 'change' ? [...existing.layers, node] : [node];
  specs.set(existing.ident, { ...existing, origin, layers });
}

/** Authors mix up `macroSpec` with `dataSpec`, and the two types of class, to no harm. */
function familyOf(kind: Spec['kind']): string {
  if (kind === 'element') return kind;
  return kind === 'macro' || kind === 'datatype' ? 'macro' : 'class';
}

function withArticle(kind: Spec['kind']): string {
  return kindWord(kind).replace(/^[aeiou]?/, (vowel) => (vowel ? `an ${vowel}` : 'a '));
}

function reportRepeat(node: Element, earlier: Element, findings: Findings): void {
  const { line } = positionAt(earlier.source, earlier.start);
  const file = earlier.source === node.source ? '' : ` of ${earlier.source.name}`;
  const outcome = modeOf(node) === 'change' ? 'both apply' : 'this one prevails';
  const message = `${identOf(node)} is also ${modeOf(earlier)}d on line ${line}${file}; ${outcome}`;
  findings.warn(at(node), 'repeated', message);
}

function reportAbsent(node: Element, kind: Spec['kind'], context: ModeContext): void {
  const { available, specs, findings } = context;
  const ident = identOf(node);
  const unselected = available.get(ident);
  if (unselected) {
    const why = `no <moduleRef> takes it from ${unselected.module}`;
    const message = `there is no ${label(unselected)} to ${modeOf(node)}: ${why}`;
    findings.warn(at(node), 'no-effect', message);
    return;
  }
  const alike = [...specs.values(), ...available.values()]
    .filter((spec) => familyOf(spec.kind) === familyOf(kind))
    .map((spec) => spec.ident);
  const message = `there is no ${kindWord(kind)} "${ident}" to ${modeOf(node)}`;
  findings.unknown(at(node), message, ident, alike);
}
