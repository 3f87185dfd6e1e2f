import { remember } from '../../maps/remember.js';
import { nameId } from '../../xml/name.js';
import { MEI } from '../../xml/namespaces.js';
import { ownerRows, rowsNamed } from '../../xml/navigate.js';
import { PerDocument } from '../../xml/per-document.js';
import { NO_ROW, type NodeTable } from '../../xml/table.js';
import type { Document } from '../../xml/tree.js';
import { spansOf } from './spans.js';

const MEASURE = nameId(MEI, 'measure');
/** These change what is in force. */
const SIGNS: readonly number[] = [
  'scoreDef',
  'staffGrp',
  'staffDef',
  'clef',
  'clefGrp',
  'keySig',
  'keySigGrp',
  'meterSig',
  'meterSigGrp',
].map((name) => nameId(MEI, name));
/** These take content from elsewhere, and spend the allowance for copies. */
const COPYING: readonly number[] = [nameId('', 'copyof'), nameId('', 'sameas')];

const entangledByDocument = new PerDocument<ReadonlySet<number>>();

/** The rows of the measures that hold something by which their timing and that of others meet. */
export function entangledIn(document: Document): ReadonlySet<number> {
  return remember(entangledByDocument, document, () => findEntangled(document));
}

function findEntangled(document: Document): Set<number> {
  const { table } = document;
  const entangled = new Set<number>();
  const entangle = (row: number): void => {
    let measure = measureRound(table, row);
    for (; measure !== NO_ROW; measure = measureRound(table, table.parents[measure] as number)) {
      entangled.add(measure);
    }
  };
  for (const id of SIGNS) if (table.hasName(id)) rowsNamed(document, id).forEach(entangle);
  for (const id of COPYING) if (table.hasName(id)) ownerRows(document, id).forEach(entangle);
  spansOf(document).forEach((spans, first) => {
    const bar = measureRound(table, table.parents[first] as number);
    if (bar === NO_ROW) return;
    const end = table.afters[bar] as number;
    if (spans.some(({ last }) => last && (last.index < bar || last.index >= end))) entangle(first);
  });
  return entangled;
}

/** The nearest measure that is in that row or above it. */
function measureRound({ names, parents }: NodeTable, row: number): number {
  let at = row;
  while (at !== NO_ROW && names[at] !== MEASURE) at = parents[at] as number;
  return at;
}
