import { sourceOf } from '../../diagnostics/source.js';
import { parseXml } from '../../xml/read.js';
import type { Element } from '../../xml/tree.js';
import { escapeText } from '../../xml/write.js';
import { FUNCTIONS } from '../syntax/names.js';
import { separator } from './strings.js';

interface Group {
  readonly number: number;
  readonly start: number;
  readonly end: number;
}

/** Functions and Operators, 5.6.6. */
export function analyzeString(text: string, pattern: string, flags: string | undefined): Element {
  const compiled = separator(pattern, flags);
  const between = (start: number, end: number): string =>
    start < end ? `<non-match>${escapeText(text.slice(start, end))}</non-match>` : '';
  let content = '';
  let done = 0;
  for (const match of text.matchAll(new RegExp(compiled, `${compiled.flags}d`))) {
    const [whole, ...groups] = groupsOf(match) as [Group, ...Group[]];
    content += `${between(done, whole.start)}<match>${marked(text, whole, groups)}</match>`;
    done = whole.end;
  }
  content += between(done, text.length);
  const result = `<analyze-string-result xmlns="${FUNCTIONS}">${content}</analyze-string-result>`;
  return parseXml(sourceOf(result)).root;
}

/** The whole match, and the groups that took part in it, each before those that lie in it. */
function groupsOf({ indices }: RegExpExecArray): Group[] {
  return [...(indices ?? [])]
    .flatMap((range, number) => (range ? { number, start: range[0], end: range[1] } : []))
    .sort((a, b) => a.start - b.start || a.number - b.number);
}

/** Takes from the front of `groups` those that lie in `outer`, and writes its text with them marked. */
function marked(text: string, outer: Group, groups: Group[]): string {
  let content = '';
  let done = outer.start;
  for (let next = groups[0]; next && next.end <= outer.end; next = groups[0]) {
    groups.shift();
    content += escapeText(text.slice(done, next.start));
    content += `<group nr="${next.number}">${marked(text, next, groups)}</group>`;
    done = next.end;
  }
  return content + escapeText(text.slice(done, outer.end));
}
