import type { Anchor } from '../workers/music.js';

const INERT =
  /^(svg|g|defs|use|symbol|path|rect|polygon|polyline|line|circle|ellipse|text|tspan|title|desc|style)$/;

/** Keeps only what draws. A score may embed any SVG, and its scripts, links and forms stay out. */
function inert(svg: string): Element {
  const root = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
  for (const element of [root, ...root.querySelectorAll('*')]) {
    if (!INERT.test(element.localName)) element.remove();
    for (const { name, value } of [...element.attributes]) {
      if (/^on/i.test(name) || (/href$/i.test(name) && !value.startsWith('#')))
        element.removeAttribute(name);
    }
  }
  return root;
}

/** The drawn score, tied to the text that it was drawn from. */
export class Engraving {
  /** In the order of the text, so that an inner one comes after those around it. */
  #anchors: readonly Anchor[] = [];
  #drawn = new Map<string, Element>();

  constructor(
    private readonly container: HTMLElement,
    onPick: (anchor: Anchor) => void,
  ) {
    container.addEventListener('click', ({ target }) => {
      for (
        let element = target as Element | null;
        element && element !== container;
        element = element.parentElement
      ) {
        const anchor = element.id && this.#anchors.find(({ id }) => id === element.id);
        if (anchor) return onPick(anchor);
      }
    });
  }

  get isEmpty(): boolean {
    return this.container.childElementCount === 0;
  }

  show(pages: readonly string[], anchors: readonly Anchor[]): void {
    this.container.replaceChildren(...pages.map(inert));
    this.#drawn = new Map(
      Array.from(this.container.querySelectorAll('g[id]'), (element) => [element.id, element]),
    );
    this.#anchors = anchors.filter(({ id }) => this.#drawn.get(id)?.childElementCount);
  }

  /** Gives a class to just the innermost drawn things at these offsets of the text. */
  markAt(className: string, offsets: readonly number[]): Element | undefined {
    const ids = offsets.flatMap((offset) => {
      const around = this.#anchors.filter(({ start, end }) => start <= offset && offset < end);
      // One element of a track is drawn wherever it is played.
      return around.filter(({ start }) => start === around.at(-1)?.start).map(({ id }) => id);
    });
    return this.mark(className, ids);
  }

  /** Gives the first that is marked. */
  mark(className: string, ids: Iterable<string>): Element | undefined {
    for (const element of this.container.querySelectorAll(`.${className}`))
      element.classList.remove(className);
    const elements = [...ids].flatMap((id) => this.#drawn.get(id) ?? []);
    for (const element of elements) element.classList.add(className);
    return elements[0];
  }
}
