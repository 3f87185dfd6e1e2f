import { isNcName } from '../../xml/parse/characters.js';
import type { Layered } from '../assemble/library.js';
import { at } from '../findings.js';
import type { AttributeClass, Constraint, Declared, ElementSpec, Spec } from '../model.js';
import { attributePattern } from '../patterns.js';
import { identOf } from '../vocabulary.js';
import { type AttListScope, AttributeSet, type ResolvedClass } from './att-list.js';
import type { Constraints } from './constraints.js';
import { Contents, defineName, namespaceOf } from './content.js';
import { altIdentOf, declared } from './declared.js';
import type { Imports } from './imports.js';
import { Memberships } from './memberships.js';
import type { Scope } from './scope.js';

/** Merges the layers of each spec, a class before its members. */
export class Specs {
  readonly contents: Contents;
  readonly memberships: Memberships;
  /** For each element and attribute class. */
  readonly attributeSets = new Map<string, AttributeSet>();
  readonly #scope: AttListScope;
  /** `undefined` while a class is being resolved, as it is when an `attRef` leads back to it. */
  readonly #classes = new Map<string, ResolvedClass | undefined>();

  constructor(scope: Scope, imports: Imports, constraints: Constraints) {
    this.memberships = new Memberships(scope);
    this.contents = new Contents(scope, this.memberships, imports, (ident, name) => {
      const attribute = this.#classNamed(ident)?.attributes.named(name);
      return attribute && attributePattern(attribute);
    });
    const classNamed = (ident: string): ResolvedClass | undefined => this.#classNamed(ident);
    this.#scope = { ...scope, constraints, contents: this.contents, classNamed };
  }

  resolve(spec: Layered): Spec {
    const { kind, ident } = spec;
    switch (kind) {
      case 'element':
        return this.#element(spec);
      case 'attributeClass':
        return this.#classNamed(ident)?.spec as AttributeClass;
      case 'modelClass':
        return {
          kind,
          ...this.#base(spec),
          ...this.#classLinks(ident),
          constraints: this.#constraints(spec),
        };
      case 'macro':
      case 'datatype':
        return {
          kind,
          ...this.#base(spec),
          ...this.contents.ofSpec(spec),
          constraints: this.#constraints(spec),
        };
    }
  }

  #element(spec: Layered): ElementSpec {
    const { findings, languages } = this.#scope;
    const altIdents = spec.layers.map((layer) => altIdentOf(layer, languages));
    const name = altIdents.findLast((one) => one !== undefined) ?? identOf(spec.layers[0]);
    const base = this.#base(spec);
    if (!isNcName(name)) {
      const cure = name.includes(':') ? '; give its namespace in @ns' : '';
      findings.error(at(base.node), 'markup', `"${name}" cannot be the name of an element${cure}`);
    }
    return {
      kind: 'element',
      ...base,
      name,
      ns: namespaceOf(spec, this.#scope),
      memberOf: [...this.memberships.classesOf(spec.ident).keys()],
      content: this.contents.ofSpec(spec).content,
      ...this.#withAttributes(spec),
    };
  }

  #classNamed(ident: string): ResolvedClass | undefined {
    const spec = this.#scope.assembly.specs.get(ident);
    if (spec?.kind !== 'attributeClass') return undefined;
    if (!this.#classes.has(ident)) {
      this.#classes.set(ident, undefined);
      const parts = {
        ...this.#base(spec),
        ...this.#classLinks(ident),
        ...this.#withAttributes(spec),
      };
      const attributes = this.attributeSets.get(ident) as AttributeSet;
      this.#classes.set(ident, { spec: { kind: 'attributeClass', ...parts }, attributes });
    }
    return this.#classes.get(ident);
  }

  #classLinks(ident: string): Pick<AttributeClass, 'memberOf' | 'members'> {
    const { memberships } = this;
    return {
      memberOf: [...memberships.classesOf(ident).keys()],
      members: memberships.membersOf(ident),
    };
  }

  #withAttributes(spec: Layered): Pick<ElementSpec, 'attributes' | 'attList' | 'constraints'> {
    const constraints = this.#constraints(spec, () => {
      const classes = this.memberships.classesOf(spec.ident);
      this.attributeSets.set(spec.ident, new AttributeSet(spec, classes, this.#scope));
    });
    return { ...(this.attributeSets.get(spec.ident) as AttributeSet).toModel(), constraints };
  }

  /** `resolveInner` runs while the spec's edits still wait for a constraint in an attribute. */
  #constraints(spec: Layered, resolveInner?: () => void): readonly Constraint[] {
    const { constraints } = this.#scope;
    const holder = { spec: spec.ident, attribute: undefined };
    let list: readonly Constraint[] = [];
    for (const layer of spec.layers) list = constraints.inside(layer, list, holder);
    resolveInner?.();
    return constraints.settle(
      constraints.fromOutside(list, holder),
      holder,
      spec.layers.length === 1,
    );
  }

  #base(spec: Layered): Declared & Pick<Spec, 'module' | 'define'> {
    let part: Declared | undefined;
    for (const layer of spec.layers) part = declared(layer, spec.ident, spec.origin, part);
    return { ...(part as Declared), module: spec.module, define: defineName(spec, this.#scope) };
  }
}
