import { XML } from '../../xml/namespaces.js';
import { type Markup, markup, writeFragment } from '../../xml/write.js';
import type { ExpandedName } from '../grammar.js';
import { Prefixes } from '../write/prefixes.js';

/** An element that tells two grammars apart, or a part of one. */
export interface Example {
  readonly name: ExpandedName;
  readonly attributes: readonly ExampleAttribute[];
  readonly children: readonly (Example | string)[];
  /** How many nodes it has. Examples share their parts, so it can be vast. */
  readonly size: number;
}

export interface ExampleAttribute {
  readonly name: ExpandedName;
  readonly value: string;
  /** Whether the value is any identifier, and must differ from the others in the document. */
  readonly isId?: boolean;
}

export function example(
  name: ExpandedName,
  attributes: Example['attributes'],
  children: Example['children'],
): Example {
  let size = 1 + attributes.length;
  for (const child of children) size += typeof child === 'string' ? 1 : child.size;
  return { name, attributes, children, size };
}

export function writeExample(root: Example): string {
  let ids = 0;
  const toMarkup = ({ name, attributes, children }: Example): Markup => {
    const prefixes = new Prefixes();
    const written: Record<string, string> = { xmlns: name.uri };
    for (const { name, value, isId } of attributes) {
      const prefix = name.uri && prefixes.of(name.uri);
      if (prefix && name.uri !== XML) written[`xmlns:${prefix}`] = name.uri;
      written[prefix ? `${prefix}:${name.local}` : name.local] = isId ? `${value}${++ids}` : value;
    }
    const content = children.map((child) => (typeof child === 'string' ? child : toMarkup(child)));
    return markup(name.local, written, content);
  };
  return writeFragment(toMarkup(root));
}
