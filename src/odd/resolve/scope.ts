import type { Prefixes } from '../../relaxng/write/prefixes.js';
import type { Assembly } from '../assemble/assemble.js';
import type { Findings } from '../findings.js';

/** What every step of resolving one schema can see. */
export interface Scope {
  readonly assembly: Assembly;
  readonly findings: Findings;
  readonly languages: readonly string[];
  /** `schemaSpec/@prefix`. */
  readonly prefix: string;
  /** The namespace prefixes of the schema, which grow as names need them. */
  readonly prefixes: Prefixes;
}
