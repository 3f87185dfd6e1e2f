import { sourceOf } from '../../src/diagnostics/source.js';
import { pathOf } from '../../src/xml/place.js';
import { parseXml } from '../../src/xml/read.js';
import { memoryResources } from '../../src/xml/resources.js';
import { XPathError } from '../../src/xpath/error.js';
import { createFrame, createRun } from '../../src/xpath/frame.js';
import { isNode, itemsOf, stringOf } from '../../src/xpath/values/item.js';
import { compileValue } from '../../src/xpath/xpath.js';

export const parse = (xml: string) => parseXml(sourceOf(xml));
const resources = memoryResources({
  'terms.xml': '<terms><t>x</t></terms>',
  'works/a.xml': '<a/>',
  'works/broken.xml': '<a',
  'works/old/b.mei': '<b/>',
});

/** The items of a result as text, with a node as its path, or the code of the error. */
export function evaluate(expression: string, document, item = document.root, compatible = false) {
  try {
    const run = compileValue(expression, {
      namespaces: { m: 'urn:m' },
      baseUrl: 'memory:/',
      compatible,
    });
    const result = run(item, createFrame(createRun(document, resources), item));
    return itemsOf(result).map((each) => (isNode(each) ? pathOf(each) : stringOf(each)));
  } catch (error) {
    if (error instanceof XPathError) return error.code;
    throw error;
  }
}
