import { TEI } from '../../xml/namespaces.js';
import { childElements } from '../../xml/navigate.js';
import type { Element } from '../../xml/tree.js';
import type { Layered } from '../assemble/library.js';
import { at } from '../findings.js';
import { kindWord, label, modeOf, word } from '../vocabulary.js';
import type { Scope } from './scope.js';

/** Who is in which class. It has no cycles, and names only what the schema has. */
export class Memberships {
  /** For each spec, its classes with the `memberOf` that joins each. */
  readonly #classes = new Map<string, Map<string, Element>>();
  readonly #members = new Map<string, string[]>();

  constructor(private readonly scope: Scope) {
    const { specs } = scope.assembly;
    for (const spec of specs.values()) this.#classes.set(spec.ident, this.#read(spec));
    const done = new Set<string>();
    for (const ident of specs.keys()) this.#breakCycles(ident, [], done);
    for (const [ident, classes] of this.#classes) {
      for (const key of classes.keys()) {
        const members = this.#members.get(key);
        if (members) members.push(ident);
        else this.#members.set(key, [ident]);
      }
    }
  }

  classesOf(ident: string): ReadonlyMap<string, Element> {
    return this.#classes.get(ident) ?? new Map();
  }

  membersOf(ident: string): readonly string[] {
    return this.#members.get(ident) ?? [];
  }

  /** The elements in a class and in its subclasses, each once. */
  elementsIn(ident: string): string[] {
    const { specs } = this.scope.assembly;
    const found = new Set<string>();
    const visit = (member: string): void => {
      if (found.has(member)) return;
      found.add(member);
      this.membersOf(member).forEach(visit);
    };
    visit(ident);
    return [...found].filter((member) => specs.get(member)?.kind === 'element');
  }

  #read(spec: Layered): Map<string, Element> {
    const classes = new Map<string, Element>();
    for (const layer of spec.layers) {
      for (const [index, list] of childElements(layer, TEI, 'classes').entries()) {
        // The default mode of <classes> is "replace", unlike that of every other element.
        const isChange = modeOf(list) === 'change';
        if (!isChange && index === 0) classes.clear();
        for (const node of childElements(list, TEI, 'memberOf')) {
          this.#apply(node, spec, classes, isChange);
        }
      }
    }
    for (const [key, node] of classes) if (!this.#canJoin(spec, key, node)) classes.delete(key);
    return classes;
  }

  #apply(node: Element, spec: Layered, classes: Map<string, Element>, isChange: boolean): void {
    const { findings } = this.scope;
    const key = word(node, 'key') ?? '';
    if (modeOf(node) !== 'delete') {
      if (classes.has(key)) {
        const message = `${label(spec)} is already a member of ${key}`;
        findings.warn(at(node, 'key'), 'no-effect', message);
      }
      classes.set(key, node);
    } else if (!isChange) {
      const message = `without mode="change" on <classes>, ${label(spec)} leaves every class that is not listed, and not ${key} alone`;
      findings.warn(at(node, 'mode'), 'no-effect', message);
    } else if (!classes.delete(key)) {
      const message = `${label(spec)} is not a direct member of ${key}, so it cannot leave it`;
      const code = this.scope.assembly.available.has(key) ? 'no-effect' : 'unknown-name';
      findings.unknown(at(node, 'key'), message, key, classes.keys(), { code });
    }
  }

  #canJoin(member: Layered, key: string, node: Element): boolean {
    const { assembly, findings } = this.scope;
    const joined = assembly.specs.get(key);
    if (joined?.kind === 'attributeClass' || joined?.kind === 'modelClass') {
      if (member.kind === 'element' || member.kind === joined.kind) return true;
    }
    if (!findings.owns(node) || assembly.removedBy.has(key)) return false;
    const place = at(node, 'key');
    const unselected = assembly.available.get(key);
    if (joined) {
      const message = `the ${kindWord(member.kind)} ${label(member)} cannot be a member of the ${kindWord(joined.kind)} ${label(joined)}`;
      findings.warn(place, 'wrong-kind', message);
    } else if (unselected) {
      const message = `${key} is not in the schema: no <moduleRef> takes it from ${unselected.module}`;
      findings.warn(place, 'no-effect', message);
    } else {
      const known = [...assembly.specs.values(), ...assembly.available.values()];
      const classes = known.filter(({ kind }) => kind.endsWith('Class')).map(({ ident }) => ident);
      findings.unknown(place, `there is no class "${key}"`, key, classes);
    }
    return false;
  }

  #breakCycles(ident: string, path: readonly string[], done: Set<string>): void {
    if (done.has(ident)) return;
    const { findings } = this.scope;
    const classes = this.#classes.get(ident) as Map<string, Element>;
    const longer = [...path, ident];
    for (const [key, node] of classes) {
      if (!longer.includes(key)) {
        this.#breakCycles(key, longer, done);
        continue;
      }
      const cycle = [...longer.slice(longer.indexOf(key)), key];
      const links = cycle.map((one, i) => this.classesOf(one).get(cycle[i + 1] ?? ''));
      const blamed = links.find((link) => link && findings.owns(link)) ?? node;
      const message = `${key} is a member of itself: ${cycle.join(' is in ')}`;
      findings.error(at(blamed, 'key'), 'cycle', message);
      classes.delete(key);
    }
    done.add(ident);
  }
}
