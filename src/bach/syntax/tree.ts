/* A track as it is written. It is plain JSON: a program may change it and print it again. */

/** Offsets into the text. A node that a program makes needs none. */
export interface Place {
  start?: number;
  end?: number;
}

/** Comments are kept on statements and on the members of lists and sets, each with its `##`. */
export interface Commented extends Place {
  /** The lines above it. An empty one stands for an empty line. */
  above?: string[];
  /** The comment at the end of its last line. */
  beside?: string;
}

export interface Track {
  type: 'track';
  statements: Statement[];
  /** Comments after the last statement. */
  below?: string[];
}

export type Statement = Header | Binding | Export | Play | Value;

export interface Header extends Commented {
  type: 'header';
  /** Without its `@`. */
  name: string;
  value: Value;
}

export interface Binding extends Commented {
  type: 'binding';
  variable: Variable;
  value: Value;
  /** Written `!:name = …`. */
  exported?: boolean;
}

export interface Export extends Commented {
  type: 'export';
  variable: Variable;
}

export interface Play extends Commented {
  type: 'play';
  /** `!Play` marks the old dialect. */
  keyword: 'play!' | '!Play' | '! default';
  value: Value;
}

export interface Variable extends Commented {
  type: 'variable';
  /** Without its colon. */
  name: string;
}

export interface Collection extends Commented {
  type: 'list' | 'set';
  members: (Value | Header)[];
  /** Comments after the last member. */
  below?: string[];
}

export type Sum = Commented &
  (
    | { type: 'number' /** As written. */; text: string }
    | { type: 'unit' /** `bar`, `beat`, or a note value such as `4n`. */; text: string }
    | { type: 'arithmetic'; operator: '+' | '-' | '*' | '/'; left: Sum; right: Sum }
  );

export type Value =
  | Sum
  | Variable
  | Collection
  | (Commented &
      (
        | { type: 'string'; value: string }
        | { type: 'boolean'; value: boolean }
        | { type: 'color'; value: string }
        | { type: 'meter' /** `[2, 2, 3]` in `2+2+3|8`. */; counts: number[]; unit: number }
        | { type: 'rest' }
        | { type: 'element'; kind: string; arguments: Value[] }
        | { type: 'attribute'; name: string; value: Value }
        | { type: 'beat'; duration: Sum; value: Value }
        | {
            type: 'loop';
            count: number;
            body: Value /** Written between repeat signs. */;
            signs?: boolean;
          }
        | { type: 'when'; condition: Condition; body: Value }
        | { type: 'error' /** What could not be read. */; text: string }
      ));

export type Condition =
  | { type: 'pass'; pass: number }
  | { type: 'range'; from: number; to: number }
  | { type: 'even?' | 'odd?' | 'first?' | 'last?' }
  | { type: 'gt?' | 'gte?' | 'lt?' | 'lte?' | 'factor?'; operand: number }
  | { type: 'all' | 'any'; conditions: Condition[] }
  | { type: 'not'; condition: Condition };
