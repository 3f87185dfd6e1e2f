import type { Fix } from '../../diagnostics/diagnostic.js';
import { quote } from '../../diagnostics/wording.js';
import { nameId } from '../../xml/name.js';
import { MEI } from '../../xml/namespaces.js';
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
  for (const id of tokens(names).map((name) => nameId('', name))) {
    while (REACHES.length <= id) REACHES.push(undefined);
    REACHES[id] = reach as Reach;
  }
}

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

  const isId = (id: string): boolean => targetOf(document, id) !== undefined;

  const check = (node: Attribute, reach: string): void => {
    const { parent: element, value } = node;
    const name = node.name.local;
    if (/[.#]/.test(value)) outward.push(node);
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
    const near = suggestions-- > 0 ? onlyNearId(document, id) : undefined;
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
  const { attributeNames, attributeCount } = document.table;
  const ids = elementsById(document);
  const rows: number[] = [];
  for (let row = 0; row < attributeCount; row++) {
    const name = attributeNames[row] as number;
    const isPointer = name < REACHES.length && REACHES[name] !== undefined;
    if (isPointer && ids.targetOf(row) === NO_ROW) rows.push(row);
  }
  return rows;
}
