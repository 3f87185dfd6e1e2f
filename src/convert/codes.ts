import type { CodeDescription } from '../diagnostics/diagnostic.js';
import { MNX_CODES } from '../mnx/codes.js';

export const CONVERT_CODES: readonly CodeDescription[] = [
  {
    source: 'convert',
    code: 'lost',
    meaning:
      'The input has something that the output does not. Each kind is reported once, with a count, at the first place where it occurs.',
    cure: 'Keep the input as the master copy, or choose a format that holds it. With --strict, a loss is an error and nothing is written.',
  },
  {
    source: 'convert',
    code: 'approximated',
    meaning:
      'The output cannot say something as the input does, and has the nearest thing that it can say. Each kind is reported once, with a count.',
    cure: 'Check the output at that place. With --strict, this is an error and nothing is written.',
  },
  {
    source: 'convert',
    code: 'verovio',
    meaning:
      'Verovio, which engraves, makes MIDI and reads MusicXML, skipped or doubted something. It gives no positions, so the place is that of the element that it names, or the start of the file.',
    cure: 'Validate the file: most of these come from a fault in it. The rest are notation that Verovio does not draw.',
  },
  {
    source: 'convert',
    code: 'out-of-range',
    meaning:
      'The input has a pitch, a note value or a length that the other format cannot write, and that cannot be left out without moving the rest.',
    cure: 'Change it to a value in the range that the message gives.',
  },
  ...MNX_CODES,
];
