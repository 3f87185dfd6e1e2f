import { fix } from '../../diagnostics/diagnostic.js';
import { positionAt } from '../../diagnostics/source.js';
import { nearestName } from '../../diagnostics/suggest.js';
import { quote } from '../../diagnostics/wording.js';
import { tokens } from '../../xml/navigate.js';
import { valueSpan } from '../../xml/place.js';
import type { Attribute, Element } from '../../xml/tree.js';
import type { IdType } from '../datatypes/datatype.js';
import { type Findings, sentence, tag } from './findings.js';
import { itemSpan } from './values.js';

/** Each suggestion compares with every ID, so all of them together get this many comparisons. */
const SUGGESTION_BUDGET = 200_000;

/** The IDs of one document, and the references to them (RELAX NG DTD Compatibility, section 4). */
export class Ids {
  private readonly owners = new Map<string, Element>();
  private readonly references: Attribute[] = [];

  constructor(private readonly findings: Findings) {}

  /** For a value that is valid, and so has no white space but XML's. */
  add(type: IdType, value: string, element: Element, index: number): void {
    if (type !== 'ID') {
      this.references.push(element.attributes[index] as Attribute);
      return;
    }
    const id = value.trim();
    const first = this.owners.get(id);
    if (first) this.duplicate(id, element.attributes[index] as Attribute, first);
    else this.owners.set(id, element);
  }

  /** Once the whole document has been seen. */
  checkReferences(): void {
    const { owners } = this;
    let budget = SUGGESTION_BUDGET;
    for (const attribute of this.references) {
      for (const id of new Set(tokens(attribute.value))) {
        if (owners.has(id)) continue;
        budget -= owners.size;
        const near = budget > 0 ? nearestName(id, owners.keys()) : undefined;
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

  private duplicate(id: string, attribute: Attribute, first: Element): void {
    const { line } = positionAt(first.source, first.start);
    const file = first.source === attribute.parent.source ? '' : ` of ${first.source.name}`;
    const message = `the ID ${quote(id)} already belongs to the ${tag(first)} on line ${line}${file}`;
    this.findings.add(attribute, 'id-duplicate', message, valueSpan(attribute));
  }
}
