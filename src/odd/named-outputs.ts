import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { Failure } from '../diagnostics/failure.js';
import { list } from '../diagnostics/wording.js';
import { readXml } from '../xml/read.js';
import type { Resource, Resources } from '../xml/resources.js';
import type { Document } from '../xml/tree.js';
import { buildOdd } from './build.js';
import { OUTPUTS } from './outputs.js';

export type OutputName = 'rng' | 'rnc' | 'sch' | 'xsd' | 'odd' | 'types';

export interface BuildResult {
  /** Texts by file name, such as `edition.rng`. There are none if a diagnostic is an error. */
  readonly files: Readonly<Record<string, string>>;
  readonly diagnostics: readonly Diagnostic[];
}

/** A build for a program, which names its outputs and gets plain data. */
export async function buildNamed(
  odd: Resource,
  {
    resources,
    source,
    to = ['rng', 'sch'],
  }: { resources: Resources; source?: string; to?: readonly OutputName[] },
): Promise<BuildResult> {
  const unknown = to.find((name) => !Object.hasOwn(OUTPUTS, name));
  if (unknown !== undefined)
    throw new Failure(`"${unknown}" is not an output; use ${list(Object.keys(OUTPUTS))}`);
  let document: Document;
  try {
    document = readXml(odd, { resources, externalEntities: true });
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { files: {}, diagnostics: error.diagnostics };
  }
  const { files, diagnostics } = await buildOdd(document, {
    resources,
    source,
    outputs: to.map((name) => OUTPUTS[name]),
  });
  return { files: Object.fromEntries(files) as Record<string, string>, diagnostics };
}
