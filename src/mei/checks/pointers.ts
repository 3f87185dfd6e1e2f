import type { Fix } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/wording.js';
import { NO_FORM } from '../../xml/forms.js';
import { nameId } from '../../xml/name.js';
import { MEI, SVG } from '../../xml/namespaces.js';
import { attribute, elementsById, tokens } from '../../xml/navigate.js';
import { NO_ROW } from '../../xml/table.js';
import type { Attribute, Document } from '../../xml/tree.js';
import { meiName } from '../elements.js';
import { addingHashes, isRebased } from '../pointers.js';
import { targetOf } from '../targets.js';
import type { Report } from './fault.js';
import { onlyNearId } from './near-ids.js';

/** What a pointer leads to: the music, the header, or anything, which may be a file or an address. */
type Reach = 'music' | 'header' | 'anything';

const POINTERS: Readonly<Record<Reach, string>> = {
  music: 'startid endid plist copyof next prev precedes follows synch join def when since chordref',
  header: 'source resp hand decls class state instr',
  anything: 'sameas corresp facs altsym target data nymref',
};

/** By `Name.id`, since every attribute of a document is looked up. */
const REACHES: (Reach | undefined)[] = [];
for (const [reach, names] of Object.entries(POINTERS)) {
  for (const id of names.split(' ').map((name) => nameId('', name))) {
    while (REACHES.length <= id) REACHES.push(undefined);
    REACHES[id] = reach as Reach;
  }
}

const DRAWING = nameId(SVG, 'svg');
/** One pointer with a folder or a scheme, which no id that is a name has. */
const ADDRESS = /^[^\s#/:]*[/:]\S*$/;

/** Comparing a pointer with every id is slow, so only the first few get a suggestion. */
const MOST_SUGGESTIONS = 5;
const MOST_IDS_TO_SUGGEST_FROM = 2000;

export function checkPointers(document: Document, report: Report, outward: Attribute[] = []): void {
  const root = meiName(document.root);
  // What a fragment points at may well be in the file that includes it.
  const complete = root === 'mei' || root === 'meiCorpus';
  const bareIds = /^(?:201[0-3]|2\.)/.test(attribute(document.root, 'meiversion') ?? '');
  const ids = elementsById(document);
  let suggestions = ids.size > MOST_IDS_TO_SUGGEST_FROM ? 0 : MOST_SUGGESTIONS;

  const idsAreNames = ids.areNames && !document.table.hasName(DRAWING);
  const nearIds = new Map<string, string | undefined>();
  const suggest = (id: string): string | undefined => {
    if (suggestions-- <= 0) return undefined;
    if (!nearIds.has(id)) nearIds.set(id, onlyNearId(document, id));
    return nearIds.get(id);
  };
  const isId = (id: string): boolean => targetOf(document, id) !== undefined;

  const check = (node: Attribute, reach: string): void => {
    const { parent: element, value } = node;
    const name = node.name.local;
    if (/[.#]/.test(value)) outward.push(node);
    if (idsAreNames && ADDRESS.test(value)) return;
    const pointers = tokens(value);
    const bare = bareIds ? undefined : pointers.find(isId);
    if (bare !== undefined) {
      const message = `${quote(bare)} in @${name} names a file; to point at the element with that id, write ${quote(`#${bare}`)}`;
      const mend = (): Fix | undefined => addingHashes(node, document);
      report({ code: 'pointer-form', element, attribute: name, message, mend });
    }
    if (!complete && (root !== 'music' || reach !== 'music')) return;
    const lost = pointers.filter((pointer) => {
      if (pointer.startsWith('#')) return !/[(%]/.test(pointer) && !isId(pointer.slice(1));
      return reach === 'music' && !/[./:#]/.test(pointer) && !isId(pointer);
    });
    const [first] = lost;
    if (first === undefined || isRebased(element)) return;
    const id = first.replace(/^#/, '');
    const near = suggest(id);
    const meant = near === undefined ? undefined : `#${near}`;
    const more = lost.length > 1 ? `, nor ${lost.length - 1} more in the list` : '';
    const message = `@${name} on <${element.name.local}> points at nothing: no element has the id ${quote(id)}${more}${meant ? `; did you mean ${quote(meant)}?` : ''}`;
    const cure =
      meant && pointers.map((pointer) => (pointer === first ? meant : pointer)).join(' ');
    // Hundreds of lost zones or shapes have one cause: their facsimile is in another file.
    const kin = name === 'facs' && !meant ? name : undefined;
    report({ code: 'pointer-dangling', element, attribute: name, message, cure, kin });
  };

  for (const row of doubtfulPointers(document)) {
    const node = document.attributeAt(row);
    if (node.parent.name.uri === MEI) check(node, REACHES[node.name.id] as Reach);
  }
}

/** The rows of all pointers but those that are just "#" and an id that exists. */
function doubtfulPointers(document: Document): number[] {
  const { size, forms, formCount, firstAttributes, attributeNames } = document.table;
  const ids = elementsById(document);
  /** The start tags of one form have the same attributes. */
  const lacksPointers = new Uint8Array(formCount);
  const rows: number[] = [];
  for (let element = 0; element < size; element++) {
    const form = forms[element] as number;
    if (lacksPointers[form] === 1) continue;
    const end = firstAttributes[element + 1] as number;
    let hasPointers = false;
    for (let row = firstAttributes[element] as number; row < end; row++) {
      const name = attributeNames[row] as number;
      if (name >= REACHES.length || REACHES[name] === undefined) continue;
      hasPointers = true;
      if (ids.targetOf(row) === NO_ROW) rows.push(row);
    }
    if (!hasPointers && form !== NO_FORM) lacksPointers[form] = 1;
  }
  return rows;
}
