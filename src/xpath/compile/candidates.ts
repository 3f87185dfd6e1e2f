import { nameId } from '../../xml/name.js';
import { documentOf, elementsNamed } from '../../xml/navigate.js';
import type { Document, Element, Node } from '../../xml/tree.js';
import { XPathError } from '../error.js';
import { type Frame, memoNumber, memosOf } from '../frame.js';
import type { Expression, NodeTest, Pair } from '../syntax/expression.js';
import { EMPTY, isSequence, itemsOf, textual, type Value } from '../values/item.js';
import { inDocumentOrder } from '../values/order.js';
import { passes } from '../values/types.js';
import { isStable, usesOf } from './analysis.js';
import type { Compiler } from './compiler.js';

/** The elements of a document that a step may select, in document order. */
export type Candidates = (origin: Node, frame: Frame) => readonly Element[];

interface Index {
  readonly all: readonly Element[];
  /** Absent where there is no key, or where one is not text. */
  readonly byKey: ReadonlyMap<string, readonly Element[]> | undefined;
}

/**
 * Answers `preceding::staffDef[@n = $n and @lines]` and its kin without a search. Once for each
 * document, the elements are sifted by the conditions that depend on nothing else (`@lines`), and
 * filed under one side of an equation (`@n`), to be found by the other (`$n`).
 *
 * It is sound because it only leaves out elements for which a condition is false, and the step
 * still tests the rest. An element for which a condition fails with an error is kept for that test.
 */
export function compileCandidates(
  compiler: Compiler,
  test: NodeTest,
  conditions: readonly Expression[],
): Candidates {
  const stable = conditions.filter(isStable);
  const [key, probe] = conditions.map(equationOf).find(Boolean) ?? [];
  const memo = memoNumber(['index', compiler.compatible, test, stable, key]);
  const sieve = compiler.all(stable);
  const keysOf = key && compiler.atoms(key);
  const probesOf = probe && compiler.atoms(probe);
  const id =
    test.uri !== undefined && test.local !== undefined ? nameId(test.uri, test.local) : undefined;

  const build = (document: Document, frame: Frame): Index => {
    const named =
      id === undefined
        ? document.elements.filter((element) => passes(test, element))
        : elementsNamed(document, id);
    const all =
      stable.length === 0
        ? named
        : named.filter((element) => attempt(() => sieve(element, frame)) !== false);
    if (!keysOf) return { all, byKey: undefined };
    const byKey = new Map<string, Element[]>();
    for (const element of all) {
      const keys = attempt(() => itemsOf(keysOf(element, frame)).map(textual)) ?? [undefined];
      for (const text of keys) {
        if (text === undefined) return { all, byKey: undefined };
        const filed = byKey.get(text);
        if (!filed) byKey.set(text, [element]);
        else if (filed.at(-1) !== element) filed.push(element);
      }
    }
    return { all, byKey };
  };

  return (origin, frame) => {
    const document = documentOf(origin);
    const memos = memosOf(frame.run, document);
    memos[memo] ??= build(document, frame);
    const { all, byKey } = memos[memo] as Index;
    if (!byKey || !probesOf || all.length === 0) return all;
    let probes: Value;
    try {
      probes = probesOf(origin, frame);
    } catch (error) {
      if (error instanceof XPathError) return all;
      throw error;
    }
    return filedUnder(probes, byKey) ?? all;
  };
}

/** `undefined` where a probe is not text, since a number equals many texts, such as "1" and "1.0". */
function filedUnder(
  probes: Value,
  byKey: NonNullable<Index['byKey']>,
): readonly Element[] | undefined {
  if (!isSequence(probes)) {
    const text = textual(probes);
    return text === undefined ? undefined : (byKey.get(text) ?? EMPTY);
  }
  const lists = probes.map((probe) => filedUnder(probe, byKey));
  return lists.includes(undefined) ? undefined : inDocumentOrder((lists as Element[][]).flat());
}

/** The side that depends only on the element, and the side that does not depend on it at all. */
export function equationOf(condition: Expression): Pair | undefined {
  if ((condition.kind !== 'general' && condition.kind !== 'value') || condition.comparison !== 'eq')
    return undefined;
  const [a, b] = condition.operands;
  const [key, probe] = usesOf(a).item ? [a, b] : [b, a];
  const fits = usesOf(key).item && isStable(key) && !usesOf(probe).item && !isStable(probe);
  return fits ? [key, probe] : undefined;
}

function attempt<Result>(evaluate: () => Result): Result | undefined {
  try {
    return evaluate();
  } catch (error) {
    if (error instanceof XPathError) return undefined;
    throw error;
  }
}
