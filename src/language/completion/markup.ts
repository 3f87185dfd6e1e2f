import type { Completion } from './completion.js';
import type { Context } from './context.js';

interface Shape {
  readonly declaration?: string;
  readonly required: readonly string[];
  readonly isEmpty: boolean;
}

/** A whole element with its required attributes, or only its name in a tag that is there. */
export function elementCompletion(
  label: string,
  { isOpened, hasTag }: Context & { kind: 'content' },
  { declaration = '', required, isEmpty }: Shape,
): Completion {
  if (hasTag) return { label, kind: 'element' };
  const attributes = required.map((name, i) => ` ${name}="$${i + 1}"`).join('');
  const rest = isEmpty ? `$${required.length + 1}/>$0` : `$${required.length + 1}>$0</${label}>`;
  return {
    label,
    kind: 'element',
    snippet: `${isOpened ? '' : '<'}${label}${declaration}${attributes}${rest}`,
  };
}

export function attributeCompletion(
  label: string,
  { hasValue }: Context & { kind: 'attribute' },
  declaration = '',
): Completion {
  return {
    label,
    kind: 'attribute',
    snippet: hasValue ? undefined : `${label}="$1"${declaration}$0`,
  };
}
