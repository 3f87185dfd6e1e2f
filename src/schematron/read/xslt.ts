import { XSLT } from '../../xml/namespaces.js';
import { attribute, childElements, textOf } from '../../xml/navigate.js';
import type { ChildNode, Element } from '../../xml/tree.js';
import { writeFragment } from '../../xml/write.js';
import { CURRENT_VARIABLE } from '../../xpath/syntax/scope.js';
import type { DeclaredFunction } from '../rule-set.js';
import { isXslt, required } from './markup.js';

/*
 * The XSLT that schemas embed, rewritten as XPath, so that one compiler serves both. An
 * instruction with no counterpart becomes a call of an unknown function, and is reported as that.
 */

export function readFunction(element: Element): DeclaredFunction {
  const parameters = childElements(element, XSLT, 'param');
  const body = sequenceOf(
    element.children.filter((child) => !parameters.includes(child as Element)),
  );
  const value = `function(${parameters.map(parameterOf).join(', ')})${typeOf(element)} { ${body} }`;
  return { name: required(element, 'name'), arity: parameters.length, value };
}

/** The value of an `xsl:variable`, or of a `let` with content. */
export function variableValue(element: Element): string {
  const type = typeOf(element);
  const select = attribute(element, 'select');
  const value = select === undefined ? contentOf(element) : `(${select})`;
  if (type) return `function($value${type}) { $value }(${value})`;
  // Without a type, content makes a temporary tree, which rules use for its text or its elements.
  const isTree = select !== undefined || childElements(element).some((child) => !isXslt(child));
  return isTree ? value : `xs:untypedAtomic(string-join(${value}))`;
}

export function contentOf(element: Element): string {
  const isLiteral = element.firstElement && !childElements(element).some((child) => isXslt(child));
  if (!isLiteral) return sequenceOf(element.children);
  const content = element.children.filter((child) => child.kind !== 'text' || !child.blank);
  const fragment = `parse-xml-fragment(${stringLiteral(content.map((child) => writeFragment(child)).join(''))})`;
  return typeOf(element) ? `${fragment}/node()` : fragment;
}

function parameterOf(element: Element): string {
  return `$${required(element, 'name')}${typeOf(element)}`;
}

function typeOf(element: Element): string {
  const type = attribute(element, 'as');
  return type === undefined ? '' : ` as ${type}`;
}

function stringLiteral(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** A sequence constructor. A variable is in scope for the siblings after it. */
function sequenceOf(nodes: readonly ChildNode[]): string {
  const parts: string[] = [];
  for (const [i, node] of nodes.entries()) {
    if (node.kind === 'text' && !node.blank)
      parts.push(`xs:untypedAtomic(${stringLiteral(node.value)})`);
    if (node.kind !== 'element') continue;
    if (isXslt(node, 'variable')) {
      parts.push(
        `let $${required(node, 'name')} := ${variableValue(node)} return ${sequenceOf(nodes.slice(i + 1))}`,
      );
      break;
    }
    parts.push(instructionOf(node));
  }
  return `(${parts.join(', ')})`;
}

function forEach(items: string, body: string): string {
  return `(${items}) ! (let $${CURRENT_VARIABLE} := . return ${body})`;
}

function sorted(items: string, sort: Element): string {
  if (['lang', 'collation', 'case-order'].some((name) => attribute(sort, name) !== undefined))
    return 'Q{unsupported}sort()';
  const select = `(${attribute(sort, 'select') ?? '.'})`;
  const conversion = { number: 'number', text: 'string' }[attribute(sort, 'data-type') ?? ''] ?? '';
  const key = `function($sorted.item) { ${forEach('$sorted.item', conversion + select)} }`;
  return attribute(sort, 'order') === 'descending'
    ? `reverse(sort(reverse((${items})), (), ${key}))`
    : `sort((${items}), (), ${key})`;
}

function instructionOf(element: Element): string {
  const select = attribute(element, 'select');
  const selected = (): string =>
    select === undefined ? sequenceOf(element.children) : `(${select})`;
  const branch = (when: Element): string =>
    `if (${required(when, 'test')}) then ${sequenceOf(when.children)} else`;
  switch (isXslt(element) && element.name.local) {
    case 'sequence':
    case 'copy-of':
      return selected();
    case 'value-of': {
      const separator = attribute(element, 'separator') ?? (select === undefined ? '' : ' ');
      return `xs:untypedAtomic(string-join(${selected()}, ${stringLiteral(separator)}))`;
    }
    case 'text':
      return `xs:untypedAtomic(${stringLiteral(textOf(element))})`;
    case 'if':
      return `${branch(element)} ()`;
    case 'choose': {
      const [otherwise] = childElements(element, XSLT, 'otherwise');
      return `${childElements(element, XSLT, 'when').map(branch).join(' ')} ${sequenceOf(otherwise?.children ?? [])}`;
    }
    case 'for-each': {
      // Each sort is stable, so the last key goes first.
      const items = childElements(element, XSLT, 'sort').reduceRight(
        sorted,
        required(element, 'select'),
      );
      return forEach(items, sequenceOf(element.children));
    }
    case 'sort':
      return '()';
    case 'message':
      return attribute(element, 'terminate') === 'yes'
        ? `error((), string-join(${selected()}))`
        : '()';
    default:
      return `Q{unsupported}${element.name.local}()`;
  }
}
