/**
 * `rastrum/bach`: the compiler for the bach notation. It runs in Node and in browsers. Nothing here
 * throws for a bad track: what is wrong comes back as diagnostics.
 */
import type { JsonObject } from './bach/json/data.js';
import { compileToJson, type JsonOptions } from './bach/json/write.js';
import { Problems } from './bach/problems.js';
import { parse } from './bach/syntax/parser.js';
import { print } from './bach/syntax/printer.js';
import type { Track } from './bach/syntax/tree.js';
import type { Diagnostic } from './diagnostics/diagnostic.js';

export type { Condition, Statement, Track, Value } from './bach/syntax/tree.js';
export type { Diagnostic } from './diagnostics/diagnostic.js';

export interface BachOptions extends JsonOptions {
  /** What diagnostics call the file. */
  readonly name?: string;
}

const problemsIn = (text: string, name = 'track.bach'): Problems =>
  new Problems({ name, url: '', text });

/** A track as bach.json. `json` is absent where there are errors. */
export function compileBach(
  text: string,
  options: BachOptions = {},
): { json?: JsonObject; diagnostics: Diagnostic[] } {
  const problems = problemsIn(text, options.name);
  return { json: compileToJson(problems, options), diagnostics: problems.diagnostics };
}

/** A track's syntax tree, with its comments. What cannot be read stays in it as `error` nodes. */
export function parseBach(text: string): { track: Track; diagnostics: Diagnostic[] } {
  const problems = problemsIn(text);
  return { track: parse(problems), diagnostics: problems.diagnostics };
}

/** The text of a syntax tree. */
export function printBach(track: Track): string {
  return print(track);
}
