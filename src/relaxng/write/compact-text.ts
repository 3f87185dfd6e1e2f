import { isBlank } from '../../xml/parse/characters.js';

/* The lexical forms of the compact syntax, and the layout of its lines. */

const WIDTH = 96;

/** A backslash before `x{` would start an escape, so it is written as one itself. */
function escaped(text: string): string {
  return text
    .replace(/\\(?=x+\{)/g, '\\x{5C}')
    .replace(/[^\t\n\r -\uFFFD]/g, '\uFFFD')
    .replaceAll('\r', '\\x{D}');
}

/** On one line. No escape can hide a quote, so text with both kinds is joined from segments. */
export function literal(text: string): string {
  const segments = escaped(text)
    .replaceAll('\n', '\\x{A}')
    .match(/[^"]+$|[^']+$|[^"]+|[^']+/g);
  const quoted = segments?.map((part) => (part.includes('"') ? `'${part}'` : `"${part}"`));
  return quoted?.join(' ~ ') ?? '""';
}

/** Lines of documentation, each with its line end. */
export function documentationLines(text: string | undefined): string {
  if (text === undefined || isBlank(text)) return '';
  const lines = escaped(text.trim().replaceAll('\r', '')).split('\n');
  return lines
    .flatMap((line) => wrap(line.trim()))
    .map((line) => (line ? `## ${line}\n` : '##\n'))
    .join('');
}

export function wrap(line: string): string[] {
  return line.length <= WIDTH ? [line] : (line.match(/\S.{0,88}(?= |$)|\S+/gs) ?? []);
}

export function indent(text: string): string {
  return text.replace(/\n(?=[^\n])/g, '\n  ');
}

export function fits(text: string): boolean {
  return text.length <= WIDTH - 24 && !text.includes('\n');
}

/** `open body close` on one line where it fits, else with the body on lines of its own. */
export function block(open: string, body: string, close: string): string {
  if (body === '') return `${open} ${close}`;
  return fits(body) ? `${open} ${body} ${close}` : `${open}${indent(`\n${body}`)}\n${close}`;
}

/** Joined by spaces where all fits on one line, else by line ends. */
export function spread(parts: readonly string[]): string {
  const line = parts.join(' ');
  return fits(line) ? line : parts.join('\n');
}
