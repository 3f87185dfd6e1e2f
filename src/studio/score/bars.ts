import { countWhile } from '../../maps/sorted.js';
import { contains, meiName, parentElement } from '../../mei/elements.js';
import type { Path } from '../../mei/readings.js';
import { attribute } from '../../xml/navigate.js';
import type { Document, Element } from '../../xml/tree.js';

/** The unit in which a score is cut into pages: a measure, or a whole movement that has none. */
export interface Bar {
  readonly element: Element;
  /** Its place among all the bars of the document. */
  readonly index: number;
  readonly movement: Movement;
}

export interface Movement {
  /** The `score`. */
  readonly element: Element;
  /** Those of its `mdiv` and of the ones around that. */
  readonly labels: readonly string[];
  readonly bars: readonly Bar[];
  /** Each `scoreDef` and `staffDef` between the bars, with the index of the bar that it precedes. */
  readonly definitions: readonly { readonly element: Element; readonly before: number }[];
}

const NOT_THE_MUSIC: readonly string[] = ['meiHead', 'front', 'back', 'facsimile', 'performance'];
const DEFINITIONS: readonly string[] = ['scoreDef', 'staffDef'];
const HOLDERS: readonly string[] = ['section', 'ending'];

/** The bars of one text of a document, in order. Measures that only map a facsimile are none. */
export function barsOf(document: Document, path: Path): Bar[] {
  const bars: Bar[] = [];
  const find = (element: Element): void => {
    const name = meiName(element);
    if (name === 'score') {
      for (const bar of movementOf(element, path, bars.length).bars) bars.push(bar);
    } else if (!NOT_THE_MUSIC.includes(name)) {
      path.children(element).forEach(find);
    }
  };
  find(document.root);
  return bars;
}

function movementOf(score: Element, path: Path, first: number): Movement {
  const measures: Element[] = [];
  const definitions: Movement['definitions'][number][] = [];
  let hasLooseStaves = false;
  const walk = (parent: Element): void => {
    for (const element of path.children(parent)) {
      const name = meiName(element);
      if (name === 'measure') measures.push(element);
      else if (name === 'staff') hasLooseStaves = true;
      else if (HOLDERS.includes(name)) walk(element);
      else if (DEFINITIONS.includes(name))
        definitions.push({ element, before: first + measures.length });
    }
  };
  walk(score);

  const hasStaves = (measure: Element): boolean =>
    path.children(measure).some((child) => meiName(child) === 'staff');
  const elements = hasLooseStaves ? [score] : measures.some(hasStaves) ? measures : [];
  const bars: Bar[] = [];
  const movement = { element: score, labels: labelsOf(score), bars, definitions };
  for (const element of elements) bars.push({ element, index: first + bars.length, movement });
  return movement;
}

function labelsOf(element: Element): string[] {
  const parent = parentElement(element);
  if (!parent || meiName(parent) !== 'mdiv') return [];
  const label = attribute(parent, 'label');
  return label ? [...labelsOf(parent), label] : labelsOf(parent);
}

/** The bar that an element lies in. */
export function barOf(bars: readonly Bar[], element: Element | undefined): Bar | undefined {
  if (!element) return undefined;
  const passed = countWhile(bars.length, (i) => (bars[i] as Bar).element.order <= element.order);
  const bar = bars[Math.max(0, passed - 1)];
  return bar && contains(bar.element, element) ? bar : undefined;
}
