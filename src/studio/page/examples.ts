import odd from '../../../examples/edition/edition.odd?raw';
import score from '../../../examples/edition/scores/menuet.mei?raw';
import track from '../../../examples/tracks/blues.bach?raw';
import type { Tab } from './drafts.js';

/** What a first visit opens on. It builds on `core`, so it needs no network. */
export const EXAMPLES: Readonly<Record<Tab, { readonly name: string; readonly text: string }>> = {
  score: { name: 'menuet.mei', text: score },
  odd: { name: 'edition.odd', text: odd },
  track: { name: 'blues.bach', text: track },
};
