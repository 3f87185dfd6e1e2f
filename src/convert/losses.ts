import { byPosition, type Diagnostic, diagnose } from '../diagnostics/diagnostic.js';
import type { Span } from '../diagnostics/source.js';
import { diagnoseNode } from '../xml/place.js';
import type { Node } from '../xml/tree.js';

/** A node of an XML input, or a stretch of any other, with its JSON path if it has one. */
export type Place = Node | (Span & { readonly path?: string });

/** Something is missing from the output, is there in a nearby form, or is there in an old one. */
type LossCode = 'lost' | 'approximated' | 'not-upgraded';

interface Kind {
  readonly code: LossCode;
  first: Place;
  count: number;
}

/** What a conversion could not carry over. Each kind is reported once, at its first place. */
export class Losses {
  readonly #kinds = new Map<string, Kind>();

  /** The message is the kind, so it must not name the one case: "<pedal> is left out of MNX". */
  lose(place: Place, message: string): void {
    this.#add('lost', place, message);
  }

  /** For what is written, but not as it stood: "a fractional meter is written in smaller units". */
  approximate(place: Place, message: string): void {
    this.#add('approximated', place, message);
  }

  /** For markup of an older MEI that stays as it is. */
  leave(place: Place, message: string): void {
    this.#add('not-upgraded', place, message);
  }

  /** One warning for each kind, in the order of the input. */
  diagnostics(): Diagnostic[] {
    const found = [...this.#kinds].map(([text, { code, first, count }]) => {
      const message = `${text} (${count === 1 ? 'once' : `${count} times, first here`})`;
      const finding = { source: 'convert', code, severity: 'warning', message } as const;
      return 'kind' in first
        ? diagnoseNode(first, finding)
        : diagnose(first, { ...finding, path: first.path });
    });
    return found.sort(byPosition);
  }

  #add(code: LossCode, place: Place, message: string): void {
    const kind = this.#kinds.get(message);
    if (!kind) {
      this.#kinds.set(message, { code, first: place, count: 1 });
      return;
    }
    kind.count++;
    if (rankOf(place) < rankOf(kind.first)) kind.first = place;
  }
}

function rankOf(place: Place): number {
  return 'kind' in place ? place.order : place.start;
}
