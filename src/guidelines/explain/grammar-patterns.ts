import { EMPTY as EMPTY_SYNTAX, joined, ref } from '../../odd/patterns.js';
import { EMPTY, type PatternId, patternAt } from '../../relaxng/grammar.js';
import { customaryName } from '../../relaxng/name-class.js';
import type { LoadedGrammar } from '../../relaxng/simplify.js';
import type { PatternSyntax } from '../../relaxng/syntax.js';

/**
 * A simplified pattern as an author would write it, without its attributes. An element becomes a
 * reference to its name, and so does any part that `nameOf` has a name for.
 */
export function writtenPattern(
  { grammar, notes }: LoadedGrammar,
  top: PatternId,
  nameOf: (id: PatternId) => string | undefined = () => undefined,
): PatternSyntax {
  const written = new Map<PatternId, PatternSyntax>();
  const write = (id: PatternId): PatternSyntax => {
    const name = nameOf(id);
    const pattern = written.get(id) ?? (name === undefined ? spellOut(id) : ref(name));
    written.set(id, pattern);
    return pattern;
  };
  const spellOut = (id: PatternId): PatternSyntax => {
    const pattern = patternAt(grammar, id);
    switch (pattern.kind) {
      case 'attribute':
        return EMPTY_SYNTAX;
      case 'element':
        return pattern.name.kind === 'name'
          ? ref(customaryName(pattern.name))
          : { kind: 'element', name: pattern.name, content: ref('…') };
      case 'choice':
      case 'group':
      case 'interleave':
        return combined(pattern.kind, pattern.members.map(write));
      case 'oneOrMore':
      case 'list': {
        const content = write(pattern.content);
        return content.kind === 'empty' ? content : { kind: pattern.kind, content };
      }
      case 'data': {
        const except = pattern.except === undefined ? undefined : write(pattern.except);
        return { kind: 'data', ...pattern.datatype, except };
      }
      case 'value': {
        const documentation = notes.get(id)?.documentation;
        return { kind: 'value', ...pattern.datatype, value: pattern.value, documentation };
      }
      default:
        return { kind: pattern.kind };
    }
  };
  return top === EMPTY ? EMPTY_SYNTAX : write(top);
}

/** Undoes what simplification did to `optional` and `zeroOrMore`. */
function combined(
  kind: 'choice' | 'group' | 'interleave',
  members: readonly PatternSyntax[],
): PatternSyntax {
  const filled = members.filter((member) => member.kind !== 'empty');
  if (filled.length === 0) return EMPTY_SYNTAX;
  const flat = filled.flatMap((one) => (one.kind === kind && 'members' in one ? one.members : one));
  const content = joined(kind, [...(kind === 'choice' ? new Set(flat) : flat)]);
  if (kind !== 'choice' || filled.length === members.length) return content;
  if (content.kind === 'oneOrMore') return { kind: 'zeroOrMore', content: content.content };
  return { kind: 'optional', content };
}
