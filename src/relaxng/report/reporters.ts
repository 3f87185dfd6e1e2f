import type { Outlook } from '../match/outlook.js';
import { AttributeReporter } from './attributes.js';
import { ContentReporter } from './content.js';
import type { Findings } from './findings.js';
import { ValueReporter } from './values.js';

/** All that words a document's errors. A sound document needs none of it. */
export interface Reporters {
  readonly attributes: AttributeReporter;
  readonly values: ValueReporter;
  readonly content: ContentReporter;
}

export function createReporters(outlook: Outlook, findings: Findings): Reporters {
  return {
    attributes: new AttributeReporter(outlook, findings),
    values: new ValueReporter(outlook.automaton, findings),
    content: new ContentReporter(outlook, findings),
  };
}
