import type { AttributeDef } from '../../odd/model.js';
import { nameOf, type Reference, type Topic } from '../facts/reference.js';

/** Where something is: a page, by its path without `.html`, and perhaps an anchor in it. */
export interface Place {
  readonly page: string;
  readonly anchor?: string;
}

export interface Kind {
  readonly folder: string;
  readonly one: string;
  readonly many: string;
  readonly about: string;
}

export const KINDS: Readonly<Record<Topic['kind'], Kind>> = {
  element: {
    folder: 'elements',
    one: 'Element',
    many: 'Elements',
    about: 'What a document is made of',
  },
  attributeClass: {
    folder: 'attribute-classes',
    one: 'Attribute class',
    many: 'Attribute classes',
    about: 'Attributes that elements share',
  },
  modelClass: {
    folder: 'model-classes',
    one: 'Model class',
    many: 'Model classes',
    about: 'Elements that stand in the same places',
  },
  datatype: {
    folder: 'datatypes',
    one: 'Datatype',
    many: 'Datatypes',
    about: 'What attributes may hold',
  },
  macro: { folder: 'macros', one: 'Macro', many: 'Macros', about: 'Content that elements share' },
  module: { folder: 'modules', one: 'Module', many: 'Modules', about: 'All of it, by subject' },
};

const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i;

/**
 * Hands out names for files and anchors. They differ in more than case, which macOS and Windows
 * ignore, and never start with `_`, as the site's own anchors do.
 */
export class Slugs {
  readonly #taken = new Set<string>();

  claim(wish: string): string {
    const safe = wish
      .normalize('NFC')
      .replace(/[^\p{L}\p{N}._-]+/gu, '-')
      .replace(/^[._-]+|[.-]+$/g, '')
      .slice(0, 80)
      .replace(WINDOWS_DEVICE, '$1_');
    const stem = safe || 'part';
    let slug = stem;
    for (let n = 2; this.#taken.has(slug.toLowerCase()); n++) slug = `${stem}-${n}`;
    this.#taken.add(slug.toLowerCase());
    return slug;
  }
}

export function pagesOf({ specs, modules }: Reference): ReadonlyMap<Topic, Place> {
  const pages = new Map<Topic, Place>();
  for (const [kind, { folder }] of Object.entries(KINDS)) {
    const slugs = new Slugs();
    const topics = [...specs, ...modules].filter((topic) => topic.kind === kind);
    // What the source declares keeps its address, whatever a customization adds beside it.
    const isAdded = (topic: Topic): number => Number(topic.origin === 'added');
    for (const topic of topics.sort((a, b) => isAdded(a) - isAdded(b))) {
      pages.set(topic, { page: `${folder}/${slugs.claim(nameOf(topic))}` });
    }
  }
  return pages;
}

export function anchorOf({ name }: AttributeDef): string {
  return `att-${name}`;
}

/** How the pages of one kind refer to places and files. */
export interface Addresses {
  /** The way from a page to the top of the site. */
  readonly root: string;
  readonly isOnePage: boolean;
  id(place: Place): string;
  href(place: Place): string;
}

export function addressesFrom(root: string): Addresses {
  return {
    root,
    isOnePage: false,
    id: ({ anchor = '_top' }) => anchor,
    href: ({ page, anchor }) => `${root}${page}.html${anchor ? `#${anchor}` : ''}`,
  };
}

function onePageId({ page, anchor }: Place): string {
  return `_${page}${anchor ? `/${anchor}` : ''}`;
}

export const ONE_PAGE: Addresses = {
  root: '',
  isOnePage: true,
  id: onePageId,
  href: (place) => `#${onePageId(place)}`,
};
