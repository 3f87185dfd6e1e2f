import { Failure, orFailure } from '../diagnostics/failure.js';
import type { Inputs } from './host.js';

interface Entry<Value> {
  readonly inputs: Inputs;
  readonly outcome: { readonly value: Value } | Failure;
}

/**
 * What was made from files, by key. Each answer also tells the asker what it was made from, so a
 * result has the same inputs whether or not its parts were remembered. A `Failure` is an answer too.
 */
export class Memo<Value> {
  readonly #entries = new Map<string, Entry<Value>>();

  constructor(private readonly isFresh: (inputs: Inputs) => boolean = () => true) {}

  get(
    key: string,
    used: Inputs | undefined,
    make: (inputs: Inputs) => Value,
    isWorthKeeping: (value: Value) => boolean = () => true,
  ): Value {
    const known = this.#entries.get(key);
    const entry = known && this.isFresh(known.inputs) ? known : attempt(make);
    const { inputs, outcome } = entry;
    if (entry !== known && (outcome instanceof Failure || isWorthKeeping(outcome.value)))
      this.#entries.set(key, entry);
    for (const input of inputs) used?.add(input);
    if (outcome instanceof Failure) throw outcome;
    return outcome.value;
  }

  has(key: string): boolean {
    return this.#entries.has(key);
  }

  peek(key: string): Value | undefined {
    const outcome = this.#entries.get(key)?.outcome;
    return outcome instanceof Failure ? undefined : outcome?.value;
  }

  /** Forgets all that was made from `input`. */
  forget(input: string): void {
    for (const [key, { inputs }] of this.#entries) if (inputs.has(input)) this.#entries.delete(key);
  }
}

function attempt<Value>(make: (inputs: Inputs) => Value): Entry<Value> {
  const inputs: Inputs = new Set();
  return { inputs, outcome: orFailure(() => ({ value: make(inputs) })) };
}
