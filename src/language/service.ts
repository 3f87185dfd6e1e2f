import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Splice } from '../diagnostics/fix.js';
import type { Source, Span } from '../diagnostics/source.js';
import type { FileReport, SkippedFile } from '../validate/report.js';
import { completeAt } from './completion/complete.js';
import type { Completions } from './completion/completion.js';
import type { LanguageHost } from './host.js';
import { type Hover, hoverAt } from './hover.js';
import { formattingOf, safeFixesOf } from './mending.js';
import { OpenFile } from './open-file.js';
import { type OutlineEntry, outlineOf } from './outline.js';
import { type Detail, problemsOf, reportOf } from './problems.js';
import { definitionAt, type Occurrences, occurrencesAt } from './symbols.js';
import { Workspace } from './workspace.js';

/**
 * What an editor asks about MEI, ODD and bach. It has no transport and reads only through its host.
 * Files are known by their URLs, and places are offsets. A file that is not open has no answers.
 */
export class LanguageService {
  readonly #workspace: Workspace;

  constructor(host: LanguageHost) {
    this.#workspace = new Workspace(host);
  }

  get openFiles(): string[] {
    return [...this.#workspace.files.keys()];
  }

  file(url: string): OpenFile | undefined {
    return this.#workspace.files.get(url);
  }

  /** Opens a file, or takes its new text. Gives the other open files that must be checked again. */
  update(source: Source, isBach = /\.bach$/i.test(source.name)): string[] {
    this.#workspace.files.set(source.url, new OpenFile(source, isBach, this.file(source.url)));
    return this.changed(source.url);
  }

  /** From here on the file is read from the host again. */
  close(url: string): string[] {
    this.#workspace.forget(url);
    return this.changed(url);
  }

  /** Takes note of a change to any file, open or not. Gives the open files that use it. */
  changed(url: string): string[] {
    return this.#workspace.invalidate(url);
  }

  /** Forgets every schema, for a change that no one address stands for. */
  reset(): void {
    this.#workspace.forgetSchemas();
  }

  /** Each lies in this file, and has its quick fixes with it. If `brief`, they may be only outlines. */
  async diagnostics(url: string, detail: Detail = {}): Promise<Diagnostic[]> {
    const file = this.file(url);
    return file ? problemsOf(file, this.#workspace, detail) : [];
  }

  /** What `rastrum validate` would report of the file's present text. */
  async report(url: string): Promise<FileReport | SkippedFile | undefined> {
    const file = this.file(url);
    return file && reportOf(file, this.#workspace);
  }

  async complete(url: string, offset: number): Promise<Completions | undefined> {
    const file = this.file(url);
    return file && completeAt(file, offset, this.#workspace);
  }

  async hover(url: string, offset: number): Promise<Hover | undefined> {
    const file = this.file(url);
    return file && hoverAt(file, offset, this.#workspace);
  }

  async definition(url: string, offset: number): Promise<Span | undefined> {
    const file = this.file(url);
    return file && definitionAt(file, offset, this.#workspace);
  }

  /** For references, and with `renaming`, for rename. */
  async occurrences(url: string, offset: number): Promise<Occurrences | undefined> {
    const file = this.file(url);
    return file && occurrencesAt(file, offset, this.#workspace);
  }

  /** The changes that `rastrum format` would make to the text, in order and apart from each other. */
  async format(url: string): Promise<Splice[]> {
    const file = this.file(url);
    return file ? formattingOf(file, this.#workspace) : [];
  }

  /** Likewise, those of `rastrum fix`: all of the safe fixes. */
  async fixAll(url: string): Promise<Splice[]> {
    const file = this.file(url);
    return file ? safeFixesOf(file, this.#workspace) : [];
  }

  outline(url: string): OutlineEntry[] {
    const file = this.file(url);
    return file ? outlineOf(file) : [];
  }
}
