import { fragmentOf } from '../../odd/examples/fragment.js';
import { descendantElements } from '../../xml/navigate.js';
import { endTagSpan, startTagSpan } from '../../xml/place.js';
import type { Element } from '../../xml/tree.js';

/** MEI's own chapters mark the part of a whole document that an example is about. */
const EXCERPT = /[ \t]*<\?edit-start\?>([\s\S]*?)<\?edit-end\?>/g;
const ENTITY = /&(?!(?:lt|gt|amp|quot|apos);|#)/;

/** An `egXML` as a reader should see it: as its author laid it out, less the common indentation. */
export function exampleText(egXML: Element, ns: string): string {
  const whole = writtenText(egXML, ns).replace(/(?:\n[ \t]*)?<\?expect\b[\s\S]*?\?>/g, '');
  const excerpts = [...whole.matchAll(EXCERPT)].map(([, excerpt = '']) => excerpt);
  return (excerpts.length > 0 ? excerpts : [whole]).map(dedent).join('\n<!-- … -->\n');
}

function writtenText(egXML: Element, ns: string): string {
  if (!egXML.firstElement && egXML.hasText) return egXML.ownText;
  const { source } = egXML;
  const end = endTagSpan(egXML)?.start;
  const written = source.text.slice(startTagSpan(egXML).end, end ?? 0).replace(/\r\n?/g, '\n');
  const isAllHere = descendantElements(egXML).every((element) => element.source === source);
  if (end !== undefined && isAllHere && !ENTITY.test(written)) return written;
  const { nodes, write } = fragmentOf(egXML, ns);
  return write(nodes).text.replace(/ xmlns(:[\w.-]+)?="[^"]*"/g, '');
}

export function dedent(text: string): string {
  const startsOnItsOwnLine = /^[ \t]*\n/.test(text);
  const lines = text
    .replace(/^\s*\n/, '')
    .trimEnd()
    .split('\n');
  const depthOf = (line: string): number => line.search(/\S/);
  const measured = lines.slice(startsOnItsOwnLine ? 0 : 1).filter((line) => depthOf(line) >= 0);
  const depth = measured.reduce((least, line) => Math.min(least, depthOf(line)), text.length);
  return lines.map((line) => line.slice(Math.min(depth, Math.max(0, depthOf(line))))).join('\n');
}
