import { TEI } from '../../xml/namespaces.js';
import { childElements } from '../../xml/navigate.js';
import type { Element } from '../../xml/tree.js';
import type { Layered } from '../assemble/library.js';
import { filterOf } from '../assemble/select.js';
import { at } from '../findings.js';
import type { AttList, AttributeClass, AttributeDef, WithAttributes } from '../model.js';
import { identOf, label, modeOf, oddName, word } from '../vocabulary.js';
import { type AttributeScope, applyAttDef, localPart, namespaceOfAttribute } from './attribute.js';
import { definesAnyway } from './missed-edit.js';

/** Two definitions of one attribute that reach a spec, neither of which overrides the other. */
export interface Clash {
  readonly first: Route;
  readonly second: Route;
}

/** How an attribute reaches a spec. */
export interface Route {
  readonly attribute: AttributeDef;
  /** The classes that it comes through, the nearest first. */
  readonly classes: readonly string[];
  /** The `memberOf` of each. */
  readonly links: readonly Element[];
}

export interface ResolvedClass {
  readonly spec: AttributeClass;
  readonly attributes: AttributeSet;
}

export interface AttListScope extends AttributeScope {
  classNamed(ident: string): ResolvedClass | undefined;
}

/** The shape of a spec's own `attList`s, with the key of each attribute. */
interface Outline {
  readonly org: AttList['org'];
  readonly items: (Outline | string)[];
}

/** The attributes of one class or element: what it inherits, and then what each layer does to that. */
export class AttributeSet {
  readonly #byKey = new Map<string, AttributeDef>();
  /** What it would have if nothing had been deleted, here or in a class above. */
  readonly #deleted = new Set<string>();
  /** Definitions that only edit something that is not there. They give way to any other. */
  readonly #orphans = new Set<AttributeDef>();
  readonly #parents: (ResolvedClass & { readonly link: Element })[] = [];
  readonly #outlines: Outline[] = [];
  /** Those that are still open: a member may yet settle one by overriding the attribute. */
  readonly clashes = new Map<string, Clash>();
  /** The classes that an `attRef` takes from. */
  readonly borrowedFrom = new Set<string>();

  constructor(
    private readonly spec: Layered,
    classes: ReadonlyMap<string, Element>,
    private readonly scope: AttListScope,
  ) {
    for (const [ident, link] of classes) {
      const parent = scope.classNamed(ident);
      if (parent) this.#inherit({ ...parent, link });
    }
    for (const layer of spec.layers) {
      for (const attList of childElements(layer, TEI, 'attList'))
        this.#outlines.push(this.#read(attList));
    }
    this.#narrow();
    for (const [key, attribute] of this.#byKey) {
      if (attribute.owner !== spec.ident || attribute.constraints.length === 0) continue;
      const holder = { spec: spec.ident, attribute: attribute.name };
      const constraints = scope.constraints.fromOutside(attribute.constraints, holder);
      if (constraints !== attribute.constraints)
        this.#byKey.set(key, { ...attribute, constraints });
    }
  }

  /** By its ident, or by the name that the TEI Stylesheets make of that for a grammar. */
  named(name: string): AttributeDef | undefined {
    const all = [...this.#byKey.values()];
    return (
      all.find(({ ident }) => ident === name) ??
      all.find((attribute) => attribute.name === name || attribute.ident.replace(':', '') === name)
    );
  }

  /** Each attribute stands once. A class stands for itself wherever it comes through untouched. */
  toModel(): WithAttributes {
    const placed = new Set<AttributeDef>();
    const place = (key: string): AttributeDef[] => {
      const attribute = this.#byKey.get(key);
      if (!attribute || placed.has(attribute)) return [];
      placed.add(attribute);
      return [attribute];
    };
    const inherited = (item: AttList['items'][number]): AttList['items'] => {
      if (item.kind === 'attribute') return place(keyOf(item));
      if (item.kind === 'attList') return listOf(item.org, item.items.map(inherited));
      const isUntouched = (one: AttributeDef): boolean =>
        this.#byKey.get(keyOf(one)) === one && !placed.has(one);
      if (!item.attributes.every(isUntouched)) return inherited(item.attList);
      for (const attribute of item.attributes) placed.add(attribute);
      return item.attributes.length > 0 ? [item] : [];
    };
    const own = (item: Outline | string): AttList['items'] =>
      typeof item === 'string' ? place(item) : listOf(item.org, item.items.map(own));

    // An attribute that the spec makes an alternative must leave the place where it stood before.
    const choices = this.#outlines.toReversed().flatMap(choicesIn).flatMap(own);
    const items = [
      ...this.#parents.flatMap(({ spec }) => inherited(spec)),
      ...this.#outlines.flatMap(own),
      ...choices,
    ];
    return {
      attributes: [...this.#byKey.values()],
      attList: { kind: 'attList', org: 'group', items },
    };
  }

  #inherit(parent: ResolvedClass & { readonly link: Element }): void {
    this.#parents.push(parent);
    const above = parent.attributes;
    for (const key of above.#deleted) this.#deleted.add(key);
    for (const orphan of above.#orphans) this.#orphans.add(orphan);
    const through = (route: Route): Route => via(parent, route);
    for (const [key, { first, second }] of above.clashes) {
      this.clashes.set(key, { first: through(first), second: through(second) });
    }
    for (const [key, attribute] of above.#byKey) {
      const rival = this.#byKey.get(key);
      if (!rival || this.#prevails(attribute, rival)) this.#byKey.set(key, attribute);
      else if (!this.#prevails(rival, attribute)) {
        const second = through(above.#routeOf(attribute));
        this.clashes.set(key, { first: this.#routeOf(rival), second });
      }
    }
  }

  /** Overrides apply subclass first, so one that builds on its rival is the more particular. */
  #prevails(attribute: AttributeDef, rival: AttributeDef): boolean {
    if (this.#orphans.has(rival) && !this.#orphans.has(attribute)) return true;
    for (let base = attribute.overrides; base; base = base.overrides)
      if (base === rival) return true;
    return false;
  }

  #routeOf(attribute: AttributeDef): Route {
    const key = keyOf(attribute);
    const parent = this.#parents.find(({ attributes }) => attributes.#byKey.get(key) === attribute);
    if (!parent) return { attribute, classes: [], links: [] };
    return via(parent, parent.attributes.#routeOf(attribute));
  }

  #read(attList: Element): Outline {
    const items: Outline['items'] = [];
    for (let child = attList.firstElement; child; child = child.nextElement) {
      const name = oddName(child);
      if (name === 'attList') items.push(this.#read(child));
      else if (name === 'attDef') items.push(this.#define(child));
      else if (name === 'attRef') items.push(this.#borrow(child));
    }
    return { org: word(attList, 'org') === 'choice' ? 'choice' : 'group', items };
  }

  #define(node: Element): string {
    const { findings } = this.scope;
    const mode = modeOf(node);
    const key = this.#keyFor(node);
    const earlier = this.#byKey.get(key);
    this.clashes.delete(key);
    if (!earlier && mode !== 'add') {
      const missed = { node, spec: this.spec, wasDeleted: this.#deleted.has(key) };
      if (!definesAnyway(missed, this.#byKey.values(), this.scope)) return key;
    }
    if (mode === 'delete') {
      this.#byKey.delete(key);
      this.#deleted.add(key);
      return key;
    }
    if (earlier && mode === 'add' && findings.owns(node)) {
      const from = earlier.owner === this.spec.ident ? '' : ` from ${earlier.owner}`;
      const message = `${label(this.spec)} already has @${earlier.name}${from}, so this replaces it; say mode="change" to keep the rest of it, or mode="replace"`;
      findings.warn(at(node), 'duplicate-attribute', message);
    }
    const attribute = applyAttDef(node, earlier, this.spec.ident, this.scope);
    if (!earlier && mode !== 'add') this.#orphans.add(attribute);
    this.#byKey.set(keyOf(attribute), attribute);
    if (keyOf(attribute) !== key) this.#byKey.delete(key);
    return keyOf(attribute);
  }

  /** An `attDef` that states no namespace means the attribute of that ident, in whichever. */
  #keyFor(node: Element): string {
    const ident = identOf(node);
    const stated = word(node, 'ns');
    if (stated !== undefined && modeOf(node) === 'add') return keyOf({ ident, ns: stated });
    const exact = keyOf({ ident, ns: stated ?? '' });
    if (!ident.includes(':') && (this.#byKey.has(exact) || modeOf(node) === 'add')) return exact;
    const namesake = this.named(ident);
    if (namesake) return keyOf(namesake);
    return keyOf({ ident, ns: stated ?? namespaceOfAttribute(node, this.scope) });
  }

  /** `<attRef class="att.x" name="y"/>`, the older `<attRef name="att.x.attribute.y"/>`, or a class. */
  #borrow(node: Element): Outline {
    const { findings, assembly } = this.scope;
    const written = word(node, 'name');
    const generated = /^(.+)\.attribute(?:s|\.(.+))$/.exec(written ?? '');
    const ident = word(node, 'class') ?? generated?.[1] ?? '';
    const name = word(node, 'class') === undefined ? generated?.[2] : written;
    const lender = this.scope.classNamed(ident);
    const one = name === undefined ? undefined : lender?.attributes.named(name);
    if (!lender) {
      const classes = [...assembly.specs.values()].filter(({ kind }) => kind === 'attributeClass');
      const message = `the schema has no attribute class "${ident}"`;
      findings.unknown(
        at(node, 'class'),
        message,
        ident,
        classes.map((spec) => spec.ident),
      );
    } else if (name !== undefined && !one) {
      const idents = lender.spec.attributes.map((attribute) => attribute.ident);
      findings.unknown(at(node, 'name'), `${ident} has no attribute "${name}"`, name, idents);
    }
    const borrowed = name === undefined ? (lender?.spec.attributes ?? []) : one ? [one] : [];
    for (const attribute of borrowed) {
      const earlier = this.#byKey.get(keyOf(attribute));
      if (earlier && earlier !== attribute) {
        const message = `${label(this.spec)} already has @${earlier.name} from ${earlier.owner}, so this replaces it`;
        findings.warn(at(node, 'name'), 'duplicate-attribute', message);
      }
      this.#byKey.set(keyOf(attribute), attribute);
      this.clashes.delete(keyOf(attribute));
      this.borrowedFrom.add(ident);
    }
    return { org: 'group', items: borrowed.map(keyOf) };
  }

  #narrow(): void {
    const classRef = this.scope.assembly.narrowedBy.get(this.spec.ident);
    if (!classRef) return;
    const isWanted = filterOf(classRef);
    for (const [key, { ident, definedIn }] of this.#byKey) {
      if (definedIn === this.spec.ident && !isWanted(ident)) this.#byKey.delete(key);
    }
  }
}

function keyOf({ ident, ns }: Pick<AttributeDef, 'ident' | 'ns'>): string {
  return ns === '' ? ident : `${localPart(ident)} ${ns}`;
}

function via(parent: ResolvedClass & { readonly link: Element }, route: Route): Route {
  const classes = [parent.spec.ident, ...route.classes];
  return { attribute: route.attribute, classes, links: [parent.link, ...route.links] };
}

/** A group melts into the list around it, and so does a choice that has one alternative left. */
function listOf(org: AttList['org'], parts: readonly AttList['items'][]): AttList['items'] {
  const present = parts.filter((part) => part.length > 0);
  if (org === 'group' || present.length < 2) return present.flat();
  const items = present.flatMap((part): AttList['items'] =>
    part.length === 1 ? part : [{ kind: 'attList', org: 'group', items: part }],
  );
  return [{ kind: 'attList', org, items }];
}

function choicesIn(item: Outline | string): Outline[] {
  if (typeof item === 'string') return [];
  return item.org === 'choice' ? [item] : item.items.flatMap(choicesIn);
}
