import { fix } from '../../diagnostics/diagnostic.js';
import { positionAt } from '../../diagnostics/source.js';
import { nearestName } from '../../diagnostics/suggest.js';
import { quote } from '../../diagnostics/wording.js';
import { type IdIndex, XML_ID } from '../../xml/ids.js';
import { elementsById, tokens } from '../../xml/navigate.js';
import { valueSpan } from '../../xml/place.js';
import type { Attribute, Document, Element } from '../../xml/tree.js';
import type { IdType } from '../datatypes/datatype.js';
import { type Findings, sentence, tag } from './findings.js';
import { itemSpan } from './values.js';

/** Each suggestion compares with every ID, so all of them together get this many comparisons. */
const SUGGESTION_BUDGET = 200_000;

/** The IDs of one document, and the references to them (RELAX NG DTD Compatibility, section 4). */
export class Ids {
  /**
   * The other checks need the index of `xml:id` values too, so it is not built twice. It counts
   * for an element once its attribute has proved to be an ID; all other IDs are in `others`.
   */
  readonly index: IdIndex;
  private readonly counts: Uint8Array;
  private readonly others = new Map<string, Element>();
  private readonly references: Attribute[] = [];

  constructor(
    private readonly document: Document,
    private readonly findings: Findings,
  ) {
    this.index = elementsById(document);
    this.counts = new Uint8Array(document.table.size);
  }

  /** For an attribute whose value is valid, and so has no white space but XML's. Both are rows. */
  add(type: IdType, element: number, attribute: number): void {
    if (type !== 'ID') this.references.push(this.document.attributeAt(attribute));
    else if (this.document.table.attributeNames[attribute] === XML_ID) this.addOwn(element);
    else this.addCarefully(this.document.attributeAt(attribute));
  }

  /** The same for an element's `xml:id`, where that is an ID. */
  addOwn(element: number): void {
    const { document } = this;
    if (!this.index.hasRepeats && this.others.size === 0) this.counts[element] = 1;
    else this.addCarefully(document.attributeAt(document.table.attributeOf(element, XML_ID)));
  }

  private addCarefully(attribute: Attribute): void {
    const { parent: element } = attribute;
    const id = attribute.value.trim();
    const indexed = this.index.get(id);
    const first = this.ownerOf(id, indexed);
    if (first) this.duplicate(id, attribute, first);
    else if (indexed === element) this.counts[element.index] = 1;
    else this.others.set(id, element);
  }

  /** Once the whole document has been seen. */
  checkReferences(): void {
    const { index, others } = this;
    let budget = SUGGESTION_BUDGET;
    for (const attribute of this.references) {
      for (const id of new Set(tokens(attribute.value))) {
        if (this.ownerOf(id, index.get(id))) continue;
        budget -= index.size + others.size;
        const near = budget > 0 ? nearestName(id, [...index.keys(), ...others.keys()]) : undefined;
        const message = sentence(
          `no element has the ID ${quote(id)}`,
          near && `did you mean ${quote(near)}?`,
        );
        const whole = valueSpan(attribute);
        const item = itemSpan(whole, id);
        const fixes = near && item ? [fix(`Change to "${near}"`, item, near)] : [];
        this.findings.add(attribute, 'id-unknown', message, item ?? whole, fixes);
      }
    }
  }

  private ownerOf(id: string, indexed: Element | undefined): Element | undefined {
    if (indexed && this.counts[indexed.index] === 1) return indexed;
    return this.others.size > 0 ? this.others.get(id) : undefined;
  }

  private duplicate(id: string, attribute: Attribute, first: Element): void {
    const { line } = positionAt(first.source, first.start);
    const file = first.source === attribute.parent.source ? '' : ` of ${first.source.name}`;
    const message = `the ID ${quote(id)} already belongs to the ${tag(first)} on line ${line}${file}`;
    this.findings.add(attribute, 'id-duplicate', message, valueSpan(attribute));
  }
}
