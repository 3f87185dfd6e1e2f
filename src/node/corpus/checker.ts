import { Failure } from '../../diagnostics/failure.js';
import type { Source } from '../../diagnostics/source.js';
import { remember } from '../../maps/remember.js';
import type { Inputs } from '../../project/host.js';
import { INCLUDE_MARK } from '../../project/includes.js';
import { Project } from '../../project/project.js';
import type { FileSettings } from '../../project/settings.js';
import { notChecked } from '../../validate/file.js';
import {
  type CheckOptions,
  validateInProject,
  validatePart,
  validateWhole,
} from '../../validate/project.js';
import type { Check, FileReport, SkippedFile } from '../../validate/report.js';
import type { Resource } from '../../xml/resources.js';
import { NodeEnvironment } from '../environment.js';
import { lacksWord, sizeOfFile } from '../files.js';
import type { Host } from '../host.js';
import { type Input, readFound } from '../inputs.js';
import { pathOfUrl } from '../paths.js';

/** As the user gave them. They are plain data, so that a worker can be sent them. */
export interface CheckerOptions {
  readonly schema?: readonly string[];
  readonly source?: string;
  readonly only?: readonly Check[];
  readonly phase?: string;
  readonly strict?: boolean;
  /** A configuration to use for every file, in place of the nearest one above each. */
  readonly config?: string;
}

export interface RunOptions extends CheckerOptions, Pick<CheckOptions, 'brief'> {}

/** What a checker asks about files, by path, before it checks them. A cache can answer from earlier runs. */
export interface Survey {
  /** Nothing for what is no regular file. */
  sizeOf(path: string): number | undefined;
  /** What `find` gives. */
  partsOf(path: string, find: () => readonly string[]): readonly string[];
}

const FIRST_SURVEY: Survey = { sizeOf: sizeOfFile, partsOf: (_path, find) => find() };

/** One input to check. */
export interface Task {
  readonly input: Input;
  /** Absent for what is no regular file, or is ignored. */
  readonly size?: number;
  /** The URLs of the files that include it and were not asked for, the outermost first. */
  readonly includers: readonly string[];
}

export interface Outcome {
  readonly result: FileReport | SkippedFile;
  /** For code frames, where there is something to show. */
  readonly source?: Source;
  /** Whether the files that it includes have had all of their checks with it. */
  readonly coversParts?: boolean;
}

export function outOfMemory(file: string): FileReport {
  const message =
    'there is not enough memory to check this file; split it with XInclude, or raise --max-old-space-size in NODE_OPTIONS';
  return notChecked(file, 'out-of-memory', message);
}

/** The table and the bytes lie outside the heap, and there V8 throws where it gets no memory. */
function isOutOfMemory(error: unknown): boolean {
  return error instanceof RangeError && /allocation failed/i.test(error.message);
}

/** Checks files one by one on this thread, and keeps their schemas warm. */
export class Checker {
  readonly project: Project;
  readonly #sizes = new Map<Input, number | undefined>();
  /** The checks of files that were not asked for, but include one that was. */
  readonly #wholes = new Map<string, Promise<{ report?: FileReport; inputs: Inputs }>>();

  constructor(
    readonly host: Host,
    readonly options: RunOptions,
    private readonly survey = FIRST_SURVEY,
  ) {
    const { config, schema, source } = options;
    this.project = new Project(new NodeEnvironment(host), {
      config: config && host.urlOf(config),
      schemas: schema?.map((name) => host.schemaRef(name, source)),
      source: source && host.sourceUrl(source),
    });
  }

  urlOf({ path }: Input): string {
    return this.host.urlOfInput(path);
  }

  /** Throws a `Failure` where the file's configuration is broken. */
  settingsFor(input: Input): Promise<FileSettings> {
    return this.project.settingsFor(this.urlOf(input));
  }

  isOnDisk(input: Input): boolean {
    return this.sizeOnDisk(input) !== undefined;
  }

  /** Nothing for what is no regular file. */
  sizeOnDisk(input: Input): number | undefined {
    if (input.path !== '-' && !this.#sizes.has(input))
      this.#sizes.set(input, this.survey.sizeOf(this.host.pathOf(input.path)));
    return this.#sizes.get(input);
  }

  /** The URLs of the files that it includes whole. A pipe is not read for that, as it gives its text once. */
  partsOf(input: Input): readonly string[] {
    const size = this.sizeOnDisk(input);
    if (size === undefined) return [];
    return this.#partsIn(this.host.pathOf(input.path), size, () =>
      this.project.partsOf(this.urlOf(input), () => this.read(input)),
    );
  }

  /** The same for a file of the project that was not asked for. */
  partsAt(url: string): readonly string[] {
    const find = (): readonly string[] => this.project.partsOf(url);
    const path = this.host.mapped(url) === url ? pathOfUrl(url) : undefined;
    const size = path === undefined ? undefined : this.survey.sizeOf(path);
    return path === undefined || size === undefined ? find() : this.#partsIn(path, size, find);
  }

  #partsIn(path: string, size: number, find: () => readonly string[]): readonly string[] {
    return this.survey.partsOf(path, () => (lacksWord(path, size, INCLUDE_MARK) ? [] : find()));
  }

  /** Throws a `Failure` where it cannot be read. */
  read(input: Input, used?: Inputs): Resource {
    const read = (): Resource => readFound(this.host, input);
    if (input.path === '-' || input.failure) return read();
    return { ...this.project.library.input(this.urlOf(input), used, read), name: input.path };
  }

  /**
   * Whatever goes wrong with this file is in its report, so that the rest can go on. It is checked in
   * the first of `includers` that can be checked itself, and else alone. If it is `oneOfMany`, its bytes
   * may be borrowed, and then nothing is left that refers to them.
   */
  async check(task: Task, used: Inputs, oneOfMany = false): Promise<Outcome> {
    const { input, includers } = task;
    const { path: file, found } = input;
    const { ignored } = await this.project.settingsFor(this.urlOf(input), used);
    if (ignored) return { result: { file, reason: 'ignored' } };
    if (input.leadsOut) return { result: { file, reason: 'linked' } };
    try {
      const { project, options } = this;
      const { only, phase, strict, brief } = options;
      const borrowed = oneOfMany ? this.#borrow(task, used) : undefined;
      const resource = borrowed ?? this.read(input, used);
      const part =
        includers.length > 0 &&
        (await validatePart(project, resource, includers, options, (url) =>
          this.#checkWhole(url, used),
        ));
      if (part) return { result: part, coversParts: true };
      const checked = await validateInProject(
        project,
        resource,
        { only, phase, strict, brief, found },
        used,
      );
      const { result, source, coversParts } = checked;
      const shows = !borrowed && 'diagnostics' in result && result.diagnostics.length > 0;
      return { result, source: shows ? source : undefined, coversParts };
    } catch (error) {
      if (error instanceof Failure)
        return { result: notChecked(file, 'unreadable', error.message) };
      if (isOutOfMemory(error)) return { result: outOfMemory(file) };
      if (process.env.RASTRUM_DEBUG) throw error;
      const message = `an unexpected fault stopped the check: ${(error as Error).message}`;
      return { result: notChecked(file, 'internal-fault', message) };
    }
  }

  #borrow({ input, size }: Task, used: Inputs): Resource | undefined {
    const url = this.urlOf(input);
    if (size === undefined || input.failure || this.project.library.wants(url, size))
      return undefined;
    used.add(url);
    return this.host.borrowInput(input.path, size);
  }

  async #checkWhole(url: string, used: Inputs): Promise<FileReport | undefined> {
    const { report, inputs } = await remember(this.#wholes, url, async () => {
      const inputs: Inputs = new Set();
      return { report: await validateWhole(this.project, url, this.options, inputs), inputs };
    });
    for (const input of inputs) used.add(input);
    return report;
  }
}
