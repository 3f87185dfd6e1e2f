import { getNodePath, type Node } from 'jsonc-parser';
import { type Diagnostic, diagnose, type Finding, isError } from '../diagnostics/diagnostic.js';
import type { Source, Span } from '../diagnostics/source.js';

export type JsonPlace = Span & { readonly path: string };

interface Origin {
  readonly node: Node;
  /** What messages call it: "an event". */
  readonly kind: string;
  readonly values: Readonly<Record<string, unknown>>;
  /** The keys that no one has asked for yet. */
  readonly untaken: Set<string>;
}

/**
 * One JSON file as it is being read. It knows where each object stood and which of its keys have
 * been asked for, so a converter need not list what it leaves out.
 */
export class Reading {
  readonly diagnostics: Diagnostic[] = [];
  readonly #origins = new WeakMap<object, Origin>();
  #peeking = false;

  constructor(private readonly source: Source) {}

  get failed(): boolean {
    return this.diagnostics.some(isError);
  }

  /** The values as an object that notes each key that is read. */
  watch<T extends object>(node: Node, kind: string, values: Record<string, unknown>): T {
    // An id only serves references, which a converter carries over in its own way.
    const untaken = new Set(Object.keys(values).filter((key) => key !== 'id'));
    const watched = new Proxy(values, {
      get: (target, key: string): unknown => {
        if (!this.#peeking) untaken.delete(key);
        return target[key];
      },
    });
    this.#origins.set(watched, { node, kind, values, untaken });
    return watched as T;
  }

  /** Looks at the document without taking anything from it. */
  peek<T>(look: () => T): T {
    const before = this.#peeking;
    this.#peeking = true;
    try {
      return look();
    } finally {
      this.#peeking = before;
    }
  }

  /** Calls back for each outermost key under `value` that was never read. */
  forEachUntaken(value: unknown, visit: (place: JsonPlace, what: string) => void): void {
    if (typeof value !== 'object' || value === null) return;
    const origin = this.#origins.get(value);
    for (const [key, inner] of Object.entries(origin?.values ?? value)) {
      if (!origin?.untaken.has(key)) this.forEachUntaken(inner, visit);
      else visit(this.placeOfNode(keyNode(origin.node, key)), `"${key}" of ${origin.kind}`);
    }
  }

  /** Counts all of an object as read, where the caller answers for it as a whole. */
  settle(value: unknown): void {
    if (typeof value !== 'object' || value === null) return;
    for (const inner of Object.values(value)) this.settle(inner);
  }

  /** The place of an object, or of the value of one of its keys. */
  placeOf<T extends object>(object: T, key?: keyof T & string): JsonPlace {
    const { node } = this.#origins.get(object) as Origin;
    const value = key === undefined ? undefined : keyNode(node, key).parent?.children?.[1];
    return this.placeOfNode(value && value.parent?.parent === node ? value : node);
  }

  /** An object or a list is marked at its opening bracket. */
  placeOfNode(node: Node): JsonPlace {
    const length = node.children ? 1 : node.length;
    return {
      source: this.source,
      start: node.offset,
      end: node.offset + length,
      // Finding a path takes time in proportion to the lists on it, and few are ever shown.
      get path(): string {
        return jsonPath(getNodePath(node));
      },
    };
  }

  report(place: JsonPlace, finding: Omit<Finding, 'source' | 'path'>): void {
    this.diagnostics.push(diagnose(place, { source: 'convert', ...finding, path: place.path }));
  }
}

function keyNode(object: Node, key: string): Node {
  const names = object.children?.map((property) => property.children?.[0]);
  return names?.find((name) => name?.value === key) ?? object;
}

/** As RFC 9535 spells it: `$.parts[0].measures[2]`. */
export function jsonPath(steps: readonly (string | number)[]): string {
  const spelt = steps.map((step) =>
    typeof step === 'string' && /^[A-Za-z_]\w*$/.test(step)
      ? `.${step}`
      : `[${JSON.stringify(step)}]`,
  );
  return `$${spelt.join('')}`;
}
