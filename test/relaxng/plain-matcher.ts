import { createDatatype } from '../../src/relaxng/datatypes/datatype.js';
import type { NameClass } from '../../src/relaxng/grammar.js';
import { containsName } from '../../src/relaxng/name-class.js';
import { resolveNames } from '../../src/relaxng/simplify/names.js';
import type { PatternSyntax as Pattern } from '../../src/relaxng/syntax.js';
import type { Name } from '../../src/xml/name.js';
import { PREDECLARED } from '../../src/xml/namespaces.js';
import { normalizeSpace, tokens } from '../../src/xml/navigate.js';
import type { Element } from '../../src/xml/tree.js';

/*
 * Derivatives of the syntax as written: no simplification, no interning, no memory. A state is the
 * list of all patterns that may be left.
 */

type Takes = (leaf: Pattern) => boolean;

const EMPTY: Pattern = { kind: 'empty' };

/** For a grammar of one start and some definitions, none combined. */
export function plainlyValid(grammar: Pattern, root: Element): boolean {
  const components = grammar.kind === 'grammar' ? grammar.components : [];
  const definitions = new Map(
    components.flatMap((it) =>
      'content' in it ? [['name' in it ? it.name : '', it.content]] : [],
    ),
  );

  const expand = (pattern: Pattern): Pattern => {
    switch (pattern.kind) {
      case 'ref':
        return expand(definitions.get(pattern.name) as Pattern);
      case 'optional':
        return { kind: 'choice', members: [pattern.content, EMPTY] };
      case 'zeroOrMore':
        return { kind: 'choice', members: [{ ...pattern, kind: 'oneOrMore' }, EMPTY] };
      case 'mixed':
        return { kind: 'interleave', members: [pattern.content, { kind: 'text' }] };
      default:
        return pattern;
    }
  };

  const nullable = (given: Pattern): boolean => {
    const pattern = expand(given);
    if (pattern.kind === 'choice') return pattern.members.some(nullable);
    if ('members' in pattern) return pattern.members.every(nullable);
    if (pattern.kind === 'oneOrMore') return nullable(pattern.content);
    return pattern.kind === 'empty' || pattern.kind === 'text';
  };

  /** Attributes are taken first and in any order; one that is left over can never be taken. */
  const derive = (given: Pattern, takes: Takes, ordered: boolean): Pattern[] => {
    const pattern = expand(given);
    if (pattern.kind === 'choice')
      return pattern.members.flatMap((it) => derive(it, takes, ordered));
    if (pattern.kind === 'oneOrMore') {
      const again: Pattern = { kind: 'zeroOrMore', content: pattern.content };
      return derive(pattern.content, takes, ordered).map((it) => ({
        kind: 'group',
        members: [it, again],
      }));
    }
    if (!('members' in pattern))
      return takes(pattern) ? [pattern.kind === 'text' ? pattern : EMPTY] : [];
    const { kind, members } = pattern;
    const inOrder = ordered && kind === 'group';
    return members.flatMap((member, i) => {
      if (inOrder && !members.slice(0, i).every(nullable)) return [];
      return derive(member, takes, ordered).map((rest) => ({
        kind,
        members: members.with(i, rest).slice(inOrder ? i : 0),
      }));
    });
  };

  const step = (state: Pattern[], takes: Takes, ordered = true): Pattern[] =>
    state.flatMap((pattern) => derive(pattern, takes, ordered));

  const takesText =
    (text: string): Takes =>
    (leaf) => {
      if (leaf.kind === 'value') return normalizeSpace(leaf.value) === normalizeSpace(text);
      if (leaf.kind === 'list') {
        return tokens(text)
          .reduce((state, item) => step(state, takesText(item)), [leaf.content])
          .some(nullable);
      }
      if (leaf.kind !== 'data') return leaf.kind === 'text';
      if (leaf.except && step([leaf.except], takesText(text)).some(nullable)) return false;
      return createDatatype(leaf).allows(text, { namespaces: PREDECLARED });
    };

  const matchesString = (state: Pattern[], text: string): boolean =>
    [...step(state, takesText(text)), ...(text.trim() === '' ? state : [])].some(nullable);

  const isNamed = (names: NameClass, { uri, local }: Name): boolean =>
    containsName(names, uri, local);

  const takesElement =
    (element: Element): Takes =>
    (leaf) => {
      if (leaf.kind !== 'element' || !isNamed(resolveNames(leaf.name, ''), element.name))
        return false;
      let state = [leaf.content];
      for (const { name, value } of element.attributes) {
        const takes: Takes = (it) =>
          it.kind === 'attribute' &&
          isNamed(resolveNames(it.name, ''), name) &&
          matchesString([it.content], value);
        state = step(state, takes, false);
      }
      if (!element.firstElement) return matchesString(state, element.ownText);
      for (const child of element.children) {
        if (child.kind === 'element') state = step(state, takesElement(child));
        else if (child.kind === 'text' && !child.blank) state = step(state, takesText(child.value));
      }
      return state.some(nullable);
    };

  return step([definitions.get('') as Pattern], takesElement(root)).some(nullable);
}
