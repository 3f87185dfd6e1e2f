export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** Strings among the children become text, never markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** Says something in the bar under the header, until it is dismissed or replaced. */
export function notify(...lines: string[]): void {
  byId('notice-text').replaceChildren(...lines.map((line) => create('p', {}, line)));
  byId('notice').hidden = lines.length === 0;
}

/** For what a user's action starts: whatever goes wrong is said, and not swallowed. */
export function reporting(work: Promise<unknown>): void {
  work.catch((error: Error) => notify(error.message));
}
