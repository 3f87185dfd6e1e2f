import { REPEAT_END, REPEAT_START } from './lexer.js';
import type { Collection, Condition, Statement, Sum, Track } from './tree.js';

const WIDTH = 72;

/** The text of a track, with its comments. */
export function print({ statements, below }: Track): string {
  return linesOf(statements, below, '')
    .map((line) => `${line}\n`)
    .join('');
}

function linesOf(
  nodes: readonly Statement[],
  below: readonly string[] = [],
  indent: string,
): string[] {
  const indented = (line: string): string => line && indent + line;
  const lines = nodes.flatMap((node) => [
    ...(node.above ?? []).map(indented),
    indent + printNode(node, indent) + (node.beside ? ` ${node.beside}` : ''),
  ]);
  return [...lines, ...below.map(indented)];
}

export function printNode(node: Statement, indent = ''): string {
  const inner = (child: Statement): string => printNode(child, indent);
  switch (node.type) {
    case 'header':
      return `@${node.name} = ${inner(node.value)}`;
    case 'binding':
      return `${node.exported ? '!' : ''}:${node.variable.name} = ${inner(node.value)}`;
    case 'export':
      return `!:${node.variable.name}`;
    case 'play':
      return `${node.keyword} ${inner(node.value)}`;
    case 'variable':
      return `:${node.name}`;
    case 'list':
      return printCollection(node, '[', ']', indent);
    case 'set':
      return printCollection(node, '{', '}', indent);
    case 'loop':
      if (node.signs && node.count === 2 && node.body.type === 'list')
        return printCollection(node.body, REPEAT_START, REPEAT_END, indent);
      return `${node.count} of ${inner(node.body)}`;
    case 'when':
      return `when ${printCondition(node.condition)} do ${inner(node.body)}`;
    case 'beat':
      return `${inner(node.duration)} -> ${inner(node.value)}`;
    case 'element':
      return `${node.kind}(${node.arguments.map(inner).join(', ')})`;
    case 'attribute':
      return `${node.name}: ${inner(node.value)}`;
    case 'rest':
      return '_';
    case 'string':
      return printString(node.value);
    case 'meter':
      return `${node.counts.join('+')}|${node.unit}`;
    case 'arithmetic':
      return printArithmetic(node);
    default:
      return 'text' in node ? node.text : String(node.value);
  }
}

/** bach has no escapes, so line ends become spaces, and of two kinds of quote one becomes typographic. */
function printString(text: string): string {
  const line = text.replace(/[\r\n]+/g, ' ');
  return line.includes("'") ? `"${line.replaceAll('"', '”')}"` : `'${line}'`;
}

function printArithmetic({ operator, left, right }: Sum & { type: 'arithmetic' }): string {
  const rankOf = (symbol: string): number => ('+-'.includes(symbol) ? 1 : 2);
  const side = (operand: Sum, least: number): string =>
    operand.type === 'arithmetic' && rankOf(operand.operator) < least
      ? `(${printNode(operand)})`
      : printNode(operand);
  return (
    side(left, rankOf(operator)) +
    (operator === '/' ? '/' : ` ${operator} `) +
    side(right, rankOf(operator) + 1)
  );
}

/** On one line where it is short and has at most one beat; otherwise a member to a line. */
function printCollection(
  { members, below }: Collection,
  opener: string,
  closer: string,
  indent: string,
): string {
  const lines = linesOf(members, below, `${indent}  `);
  const isPlain = !below && members.every(({ above, beside }) => !above && !beside);
  if (isPlain && lines.length <= 8) {
    const flat = lines.map((line) => line.trimStart()).join(' ');
    const pad = flat && opener !== '[' ? ' ' : '';
    if (flat.length <= WIDTH && !flat.includes('\n') && flat.split('->').length <= 2)
      return opener + pad + flat + pad + closer;
  }
  return [opener, ...lines, indent + closer].join('\n');
}

function printCondition(condition: Condition): string {
  if ('conditions' in condition) {
    const inner = condition.conditions.map(printCondition).join(' ');
    return condition.type === 'all' ? `[${inner}]` : `{${inner}}`;
  }
  if (condition.type === 'not') return `!${printCondition(condition.condition)}`;
  if (condition.type === 'pass') return String(condition.pass);
  if (condition.type === 'range') return `${condition.from}..${condition.to}`;
  return 'operand' in condition ? `${condition.type} ${condition.operand}` : condition.type;
}
