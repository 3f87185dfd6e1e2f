import { sourceOf } from '../../../src/diagnostics/source.js';
import { readCompact } from '../../../src/relaxng/compact/read.js';
import { simplify } from '../../../src/relaxng/simplify.js';
import { NO_RESOURCES } from '../../../src/xml/resources.js';

export function load(compact: string) {
  return simplify(readCompact(sourceOf(compact, 'test.rnc')), NO_RESOURCES);
}

/** A grammar whose root `r` has that content, where `a` to `d` stand for empty elements. */
export function loadContent(content: string) {
  const children = [...'abcd'].map((name) => `${name} = element ${name} { empty }`);
  return load(`namespace x = "urn:x" start = element r { ${content} } ${children.join(' ')}`);
}
