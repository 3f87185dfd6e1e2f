import type { Source, Span } from '../diagnostics/source.js';
import { lex } from './syntax/lexer.js';

export interface Occurrence {
  readonly name: string;
  /** The name, without its colon. */
  readonly span: Span;
  readonly isBinding: boolean;
}

/** Every place where a variable is bound or used. It needs only tokens, so the text may be broken. */
export function variablesIn(source: Source): Occurrence[] {
  const tokens = lex(source.text).filter(({ kind }) => kind !== 'comment');
  return tokens.flatMap(({ kind, text, start, end }, i) =>
    kind === 'variable'
      ? [
          {
            name: text.slice(1),
            span: { source, start: start + 1, end },
            isBinding: tokens[i + 1]?.text === '=',
          },
        ]
      : [],
  );
}
