import {
  type InputFormat,
  inputFormatNamed,
  type OutputFormat,
  outputFormatNamed,
} from './convert/formats.js';
import { runConversion } from './convert/job.js';
import type { LoadVerovio } from './convert/verovio/load.js';
import { Verovio } from './convert/verovio/verovio.js';
import type { Diagnostic } from './diagnostics/diagnostic.js';
import { sourceOf } from './diagnostics/source.js';

export { Failure } from './diagnostics/failure.js';
export type { Diagnostic, InputFormat, LoadVerovio, OutputFormat };

export interface ConvertOptions<To extends OutputFormat = OutputFormat> {
  readonly to: To;
  /** By default, the content tells, and then the extension of `name`. */
  readonly from?: InputFormat;
  /** What diagnostics call the input. */
  readonly name?: string;
  /** The `xml:id` of the source whose readings are taken from an apparatus. */
  readonly witness?: string;
  /** Makes every warning an error, so that nothing is written if anything would be lost. */
  readonly strict?: boolean;
  /** Writes the grouping of a time signature as a bare `fractions` key, which MNX has not adopted. */
  readonly mnxFractions?: boolean;
  /** Names the two parts of bach.json `head` and `body`. */
  readonly headBody?: boolean;
  /** For a host that cannot import the package `verovio`. Pass the same function every time. */
  readonly loadVerovio?: LoadVerovio;
}

export interface Conversion<To extends OutputFormat = OutputFormat> {
  /** One file, or for SVG one for each page. There are none if a diagnostic is an error. */
  readonly files: readonly (To extends 'midi' ? Uint8Array : string)[];
  readonly diagnostics: readonly Diagnostic[];
}

const instances = new Map<LoadVerovio | undefined, Verovio>();

/**
 * Converts music from one format to another. Faults in the input, and whatever the target cannot
 * hold, come back as diagnostics. It rejects with a `Failure` where the job cannot be done: a format
 * that cannot be told, an unknown witness, a crash in Verovio.
 */
export async function convert<To extends OutputFormat>(
  input: string | Uint8Array,
  options: ConvertOptions<To>,
): Promise<Conversion<To>> {
  const { name, url } = sourceOf('', options.name);
  const { loadVerovio, ...job } = options;
  const verovio = instances.get(loadVerovio) ?? new Verovio(loadVerovio);
  instances.set(loadVerovio, verovio);
  // Callers without types get the same help with a wrong name as users of the command.
  const to = outputFormatNamed(String(options.to));
  const from = options.from && inputFormatNamed(options.from);
  const { files, diagnostics } = await runConversion(
    { name, url, content: input },
    { ...job, to, from, verovio },
  );
  return { files, diagnostics } as Conversion<To>;
}
