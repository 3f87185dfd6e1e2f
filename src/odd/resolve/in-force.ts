import { moduleOf } from '../assemble/library.js';
import type { Findings } from '../findings.js';
import type { Constraint, ImportedGrammar, Spec } from '../model.js';
import { forEachReference, patternOf } from '../patterns.js';

/**
 * Errata of MEI 4 and 5. Their sources have these rules in a `macroSpec` or directly in a module,
 * where the TEI Stylesheets overlook them, so no published grammar has them and scores that are
 * valid MEI may break them. Anywhere else, a rule in such a place counts like any other.
 */
const UNPUBLISHED = [
  'data.ARTICULATION warn_deprecated',
  'data.PLACEMENT constrain_place',
  'data.STAFFREL between_requires_adjacent_staves',
  'MEI.msDesc check_msDesc_inline',
  'MEI.msDesc check_locus_inline',
];

/** Whether it is such a rule, and the customization has not made it its own by changing it. */
export function isUnpublished({ spec, ident, node }: Constraint, findings: Findings): boolean {
  return !findings.owns(node) && UNPUBLISHED.includes(`${spec ?? moduleOf(node)} ${ident}`);
}

/** The TEI Stylesheets sweep a grammar this often for definitions that nothing refers to. */
const SWEEPS = 2;

/**
 * The elements that nothing refers to, or only what nothing refers to. No document can have them,
 * and published grammars have neither them nor the rules that the source gives them.
 */
export function strayElements(
  used: readonly Spec[],
  start: readonly string[],
  imports: readonly ImportedGrammar[],
): Set<string> {
  let kept = used;
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const referred = new Set(start);
    const additions = imports.flatMap((grammar) => grammar.additions.map(({ content }) => content));
    for (const pattern of [...kept.map(patternOf), ...additions]) {
      forEachReference(pattern, (ident) => referred.add(ident));
    }
    kept = kept.filter(({ ident }) => referred.has(ident));
  }
  const survivors = new Set(kept);
  const strays = used.filter((spec) => spec.kind === 'element' && !survivors.has(spec));
  return new Set(strays.map(({ ident }) => ident));
}
