import { remember } from '../../maps/remember.js';
import type { AttributeDef, Origin } from '../../odd/model.js';
import type { Token } from '../facts/notation.js';
import { nameOf, type Reference, type Topic } from '../facts/reference.js';
import type { Assets } from './assets.js';
import type { Examples } from './examples.js';
import { badge, type Content, type Html, html } from './html.js';
import type { Outline } from './outline.js';
import { type Addresses, anchorOf, type Place } from './places.js';

/** All that is known before a page is written. */
export interface Site {
  readonly title: string;
  readonly reference: Reference;
  readonly pages: ReadonlyMap<Topic, Place>;
  readonly outline: Outline;
  readonly examples: Examples;
  readonly assets: Assets;
}

/** The site as seen from some of its pages: those at the top, those in folders, or the one page. */
export class View {
  readonly #written = new Map<object, Html>();

  constructor(
    readonly site: Site,
    readonly addresses: Addresses,
  ) {}

  /** What hundreds of pages show alike, such as an inherited attribute, is written once. */
  once(subject: object, write: () => Html): Html {
    return remember(this.#written, subject, write);
  }

  placeOf(topic: Topic): Place {
    return this.site.pages.get(topic) as Place;
  }

  to(place: Place, label: Content): Html {
    return html`<a href="${this.addresses.href(place)}">${label}</a>`;
  }

  link(topic: Topic): Html {
    return this.once(topic, () => this.to(this.placeOf(topic), nameOf(topic)));
  }

  /** A link where the schema has something of that name, and else plain text. */
  linkNamed(name: string, label?: Content): Content {
    const topic = this.site.reference.named(name);
    if (!topic) return label ?? name;
    return label === undefined ? this.link(topic) : this.to(this.placeOf(topic), label);
  }

  /** The one page describes an attribute only where it is defined. */
  linkAttribute(attribute: AttributeDef, on: Topic | undefined, label: Content): Content {
    const owner = this.site.reference.named(attribute.owner);
    const topic = this.addresses.isOnePage ? owner : (on ?? owner);
    if (!topic || !('attributes' in topic) || !topic.attributes.includes(attribute)) return label;
    return this.to({ page: this.placeOf(topic).page, anchor: anchorOf(attribute) }, label);
  }

  notation(tokens: readonly Token[]): Content {
    return tokens.map((token) => (typeof token === 'string' ? token : this.linkNamed(token.ref)));
  }

  /** In an ODD that has no source, everything is its own and nothing stands out. */
  mark({ origin }: { readonly origin: Origin }): Content {
    return origin !== 'source' && this.site.reference.model.sources.length > 0 && badge(origin);
  }
}
