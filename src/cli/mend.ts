import { type Command, Option } from 'commander';
import { Failure } from '../diagnostics/failure.js';
import { printable } from '../diagnostics/format.js';
import { count } from '../diagnostics/wording.js';
import { unifiedDiff } from '../edit/diff.js';
import { type Draft, isChanged } from '../edit/draft.js';
import {
  contentOf,
  type Kind,
  type Mended,
  openSubject,
  type Subject,
  Unreadable,
} from '../mend/subject.js';
import type { Checker, CheckerOptions } from '../node/corpus/checker.js';
import type { Input } from '../node/inputs.js';
import { realPath } from '../node/project.js';
import { replaceFile } from '../node/write.js';
import { type ExitStatus, FAILED, NOT_DONE, PASSED } from './job.js';
import { type CommonOptions, schemaOption, sourceOption } from './options.js';
import { Progress } from './progress.js';
import { uninterrupted } from './signals.js';
import { log, out } from './terminal.js';

/* What the commands that write over their inputs have in common. */

export interface MendFlags extends CommonOptions, CheckerOptions {
  readonly check?: boolean;
  readonly diff?: boolean;
}

export function addMendOptions(command: Command): Command {
  return command
    .argument('<files...>', 'files, folders, globs, or - for standard input')
    .addOption(new Option('--check', 'write nothing, and exit 1 if a file would change'))
    .addOption(new Option('--diff', 'like --check, and show the changes'))
    .addOption(schemaOption())
    .addOption(sourceOption())
    .option('--config <file>', 'use this in place of the nearest rastrum.config.json');
}

export interface MendJob<Result extends Mended> {
  /** Of what a folder holds, the files to take. */
  readonly kinds: readonly Kind[];
  /** Such as "format" and "formatted". */
  readonly verb: readonly [present: string, past: string];
  /** Throws a `Failure` to leave the file as it is. */
  mend(subject: Subject): Promise<Result>;
  /** What was changed in a file, in a few words. */
  describe?(result: Result): string;
  /** Called when a file has been replaced. */
  written?(url: string): void;
  /** Lines to end the run with. It is given the results of the files that were not lost on the way. */
  conclude?(results: readonly Omit<Result, 'draft'>[]): string[];
}

/** Mends file after file. Whatever goes wrong with one, it stays as it was and the rest go on. */
export async function mendFiles<Result extends Mended>(
  checker: Checker,
  inputs: readonly Input[],
  flags: MendFlags,
  job: MendJob<Result>,
): Promise<ExitStatus> {
  // A broken configuration stops the run before any file is written.
  for (const input of inputs) await checker.settingsFor(input);
  const run = new Run(checker, flags, job, flags.diff || inputs.some(({ path }) => path === '-'));
  const bar = new Progress('Mending');
  for (const [index, input] of inputs.entries()) {
    bar.update(index, inputs.length);
    await run.take(input, () => bar.clear());
  }
  bar.clear();
  return run.end();
}

class Run<Result extends Mended> {
  readonly #results: Omit<Result, 'draft'>[] = [];
  readonly #taken = new Set<string>();
  readonly #isDry: boolean;
  /** Where standard output carries a diff or a file, the words go to standard error. */
  readonly #words: typeof out;
  #status: ExitStatus = PASSED;
  #changed = 0;
  #failed = 0;
  #ignored = 0;

  constructor(
    private readonly checker: Checker,
    private readonly flags: MendFlags,
    private readonly job: MendJob<Result>,
    isPiped: boolean,
  ) {
    this.#isDry = flags.check === true || flags.diff === true;
    this.#words = isPiped ? log : out;
  }

  async take(input: Input, beforePrinting: () => void): Promise<void> {
    const { checker, job } = this;
    const { path } = input;
    if (input.leadsOut) {
      log.note(`${path} is passed over, since it is a link that leads out of the project`);
      return;
    }
    try {
      const isIgnored = path !== '-' && (await checker.settingsFor(input)).ignored;
      const resource = isIgnored ? undefined : checker.read(input);
      const subject =
        resource &&
        (await openSubject(checker.project, resource, input.found ? job.kinds : undefined));
      if (isIgnored) this.#ignored++;
      if (!resource || !subject) {
        // An editor that pipes a file through must get it back.
        if (resource && path === '-' && !this.#isDry) out.write(resource.content);
        return;
      }
      // A link and the file behind it are one.
      const real = realPath(checker.host.pathOf(path));
      if (this.#taken.has(real)) return;
      this.#taken.add(real);
      const result = await job.mend(subject);
      beforePrinting();
      await this.#deliver(input, resource.content as Uint8Array, result);
    } catch (error) {
      beforePrinting();
      this.#fail(path, error);
    }
  }

  async #deliver({ path }: Input, original: Uint8Array, result: Result): Promise<void> {
    const { draft, ...rest } = result;
    const { name } = draft.original;
    log.diagnostics(result.diagnostics, this.checker.host, draft.original);
    for (const note of result.notes) log.note(`${name}: ${note}`);

    const changes = isChanged(draft);
    if (this.flags.diff && changes) showDiff(draft, original);
    if (!this.#isDry && path === '-') out.write(contentOf(draft, original));
    else if (!this.#isDry && changes) await this.#replace(path, original, draft);

    this.#results.push(rest);
    if (result.outcome === 'not-done') this.#raise(NOT_DONE);
    else if (this.#isDry ? changes : result.outcome === 'faulty') this.#raise(FAILED);
    if (!changes) return;
    this.#changed++;
    const [present, past] = this.job.verb;
    const detail = this.job.describe?.(result);
    const what = `${this.#isDry ? `would ${present}` : past} ${name}${detail ? `: ${detail}` : ''}`;
    if (path !== '-' || this.#isDry) this.#words.line(printable(capitalized(what)));
  }

  async #replace(path: string, original: Uint8Array, draft: Draft): Promise<void> {
    const { host, project } = this.checker;
    const content = contentOf(draft, original);
    const state = await uninterrupted(() =>
      replaceFile(host.pathOf(path), original, content, path),
    );
    const { url } = draft.source;
    project.forget(url);
    this.job.written?.(url);
    if (state === 'changed') throw new Failure('it has changed on disk since it was read');
  }

  #fail(path: string, error: unknown): void {
    if (!(error instanceof Failure) && process.env.RASTRUM_DEBUG) throw error;
    const { message } = error as Error;
    const cause = error instanceof Failure ? message : `an unexpected fault stopped it: ${message}`;
    if (error instanceof Failure) log.diagnostics(error.diagnostics, this.checker.host);
    const name = path === '-' ? 'standard input' : path;
    if (error instanceof Unreadable) log.note(`${name} is left as it is`);
    else log.error(cause.includes(path) ? cause : `${name} is left as it is: ${cause}`);
    this.#failed++;
    this.#raise(error instanceof Unreadable ? FAILED : NOT_DONE);
  }

  #raise(status: ExitStatus): void {
    if (status > this.#status) this.#status = status;
  }

  end(): ExitStatus {
    const total = this.#results.length + this.#failed;
    const [present, past] = this.job.verb;
    if (total === 0 && this.#ignored === 0) throw new Failure(`there is no file to ${present}`);
    const sentences = [
      `${this.#changed} of ${count(total, 'file')} ${this.#isDry ? 'would change' : past}.`,
      ...(this.#failed > 0 ? [`${this.#failed} could not be ${past}.`] : []),
      ...(this.#ignored > 0 ? [`The configuration ignores ${this.#ignored} more.`] : []),
    ];
    this.#words.line(sentences.join(' '));
    for (const line of this.job.conclude?.(this.#results) ?? []) this.#words.line(line);
    return this.#status;
  }
}

function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

const DIFF_STYLES = { '+': 'green', '-': 'red', '@': 'cyan' } as const;

/** Into a pipe it goes exactly, for `patch`. */
function showDiff(draft: Draft, original: Uint8Array): void {
  const hasUtf8Mark = original[0] === 0xef && original[1] === 0xbb;
  const diff = unifiedDiff(draft, hasUtf8Mark ? '\uFEFF' : '');
  if (!out.isTerminal) {
    out.write(diff);
    return;
  }
  const painted = (line: string): string => {
    const style = DIFF_STYLES[line.charAt(0) as keyof typeof DIFF_STYLES];
    const text = line.split('\t').map(printable).join('\t');
    return style ? out.paint(style, text) : text;
  };
  out.write(diff.split(/\r?\n/).map(painted).join('\n'));
}
