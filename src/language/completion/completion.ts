export interface Completion {
  readonly label: string;
  readonly kind: 'element' | 'attribute' | 'value' | 'pointer' | 'variable' | 'keyword';
  /** What to insert, where that is not the label. `$1`, `$2` and last `$0` are stops for the cursor. */
  readonly snippet?: string;
  readonly detail?: string;
  /** Plain text. */
  readonly documentation?: string;
}

/** The likeliest first. Each replaces the text from `start` to `end`. */
export interface Completions {
  readonly start: number;
  readonly end: number;
  readonly items: readonly Completion[];
  /** Whether the list was cut short, so that typing on may bring others. */
  readonly isPartial?: boolean;
}
