import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { quote } from '../diagnostics/wording.js';
import { groupBy } from '../maps/remember.js';
import { instructionsNamed, tokens } from '../xml/navigate.js';
import { diagnoseNode, pathOf } from '../xml/place.js';
import type { Document, Element, Instruction, ParentNode } from '../xml/tree.js';
import { isGap } from './gaps.js';
import { instancesOf } from './instances.js';
import { isNamed } from './naming.js';

const TARGET = 'rastrum-excuse';
/** A hint takes a search through all findings. */
const MOST_HINTS = 100;

/** `<?rastrum-excuse CODE a reason?>`, right before the element that it is about. */
interface Excuse {
  readonly instruction: Instruction;
  readonly name: string;
  /** The path of its element. */
  readonly path: string | undefined;
}

export function hasExcuses(document: Document): boolean {
  return instructionsNamed(document, TARGET).length > 0;
}

/**
 * A document's findings without those that it excuses. If `everyCheckRan`, an excuse that excuses
 * nothing is a finding itself, so that none outlives its fault and hides a later one.
 */
export function applyExcuses(
  document: Document,
  diagnostics: Diagnostic[],
  everyCheckRan: boolean,
): Diagnostic[] {
  const instructions = instructionsNamed(document, TARGET);
  if (instructions.length === 0) return diagnostics;
  const excuses = [...new Set(instructions.map(({ parent }) => parent))].flatMap(excusesIn);
  const byPath = groupBy(excuses, ({ path }) => path);
  const used = new Set<Excuse>();
  const isExcused = (diagnostic: Diagnostic): boolean => {
    const here = isGap(diagnostic) ? [] : (byPath.get(elementPathOf(diagnostic)) ?? []);
    const excuse = here.find(({ name }) => isNamed(diagnostic, name));
    if (excuse) used.add(excuse);
    return excuse !== undefined;
  };

  const left = diagnostics.flatMap((diagnostic) => {
    const instances = instancesOf(diagnostic);
    const unexcused = instances.filter((instance) => !isExcused(instance));
    return unexcused.length < instances.length ? unexcused : [diagnostic];
  });
  const unused = everyCheckRan ? excuses.filter((excuse) => !used.has(excuse)) : [];
  return [...left, ...unused.map((excuse, i) => reportUnused(excuse, i < MOST_HINTS ? left : []))];
}

/** White space, comments and other instructions may stand between an excuse and its element. */
function excusesIn({ children }: ParentNode): Excuse[] {
  const excuses: Excuse[] = [];
  let next: Element | undefined;
  for (const child of children.toReversed()) {
    if (child.kind === 'element') next = child;
    else if (child.kind === 'text' && !child.blank) next = undefined;
    else if (child.kind === 'instruction' && child.target === TARGET) {
      const [name = ''] = tokens(child.value);
      excuses.push({ instruction: child, name, path: next && pathOf(next) });
    }
  }
  return excuses.reverse();
}

/** A finding on an attribute or a text is its element's. One about the whole file is no element's. */
function elementPathOf({ path = '' }: Diagnostic): string {
  return path.replace(/\/(@[^/]+|text\(\)\[\d+\])$/, '');
}

function reportUnused(excuse: Excuse, findings: readonly Diagnostic[]): Diagnostic {
  const message = `this excuses nothing: ${whyUnused(excuse, findings)}`;
  const finding = { source: 'xml', code: 'excuse-unused', severity: 'warning', message } as const;
  return diagnoseNode(excuse.instruction, finding);
}

function whyUnused({ name, path }: Excuse, findings: readonly Diagnostic[]): string {
  if (name === '') return `it names no code; write <?${TARGET} CODE?>`;
  if (path === undefined) return 'no element follows it; put it right before the start tag';
  const inner = findings.find((each) => isNamed(each, name) && each.path?.startsWith(`${path}/`));
  if (inner) return `the finding is on line ${inner.line}; put it right before that element`;
  const codes = findings.filter((each) => elementPathOf(each) === path).map(({ code }) => code);
  return `the next element has no finding ${quote(name)}${didYouMean(name, codes) || '; remove it'}`;
}
