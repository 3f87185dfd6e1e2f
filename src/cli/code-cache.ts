import { basename, join } from 'node:path';
import { Script } from 'node:vm';
import { readInPassing } from '../node/room.js';
import { readSealed, writeSealed } from '../node/sealed.js';
import { settle } from '../node/settings.js';
import { currentSchemaUse, type Load, withFlagsOfSavedCode } from '../node/tuning.js';

/** An entry starts with the processor time of the run that saved it, as a double. */
const HEADER_LENGTH = 8;
/** A run that does so much more than that one has compiled functions which are worth adding. */
const WORTH_SAVING_AGAIN = 1.6;

interface Compiled {
  readonly script: Script;
  readonly entry: string;
  /** Of the run whose code it was given, or 0. */
  readonly work: number;
}

/** The build leaves only ASCII in a script, so it needs no decoding. */
function sourceOf(file: string): string {
  return readInPassing(file).toString('latin1');
}

export function compile(file: string): Script {
  return new Script(sourceOf(file), { filename: file });
}

/** Keeps what V8 has compiled of a command's scripts from one run to the next. */
export class CodeCache {
  readonly #folder = join(settle({}).cache, 'code');
  readonly #compiled: Compiled[] = [];
  /** Whether the cache has seen the command before. Its first script tells. */
  #isRepeated: boolean | undefined;

  /**
   * Each load has entries of its own. The code of a long run has more functions, and has V8 compile
   * its busy ones further at once, all of which a short run would pay for in vain.
   */
  constructor(private readonly load: Load) {}

  compile(file: string): Script {
    const source = sourceOf(file);
    const entry = this.#entryOf(file, this.load);
    const saved = this.#isRepeated === false ? undefined : readSealed(entry, readInPassing);
    this.#isRepeated ??= saved !== undefined || this.#wasMarked(file);
    const cachedData = saved?.subarray(HEADER_LENGTH);
    const make = (): Script => new Script(source, { filename: file, cachedData });
    const script = cachedData ? withFlagsOfSavedCode(make) : make();
    const work = saved && !script.cachedDataRejected ? saved.readDoubleLE(0) : 0;
    if (this.#isRepeated) this.#compiled.push({ script, entry, work });
    return script;
  }

  #entryOf(file: string, kind: Load | 'mark'): string {
    return join(this.#folder, `${basename(file)}-${process.version}-${process.arch}-${kind}`);
  }

  /**
   * Saving the code costs as much as one run gains from it, and in CI a cache seldom sees a second
   * run. So the first leaves only a mark.
   */
  #wasMarked(file: string): boolean {
    const mark = this.#entryOf(file, 'mark');
    if (readSealed(mark)) return true;
    writeSealed(mark);
    return false;
  }

  /** At the end of a run, when the code also holds the functions that were compiled on the way. */
  save(): void {
    const use = this.load === 'little' ? currentSchemaUse() : 'loaded';
    // Such a run is no model for the next.
    if (use === 'prepared') return;
    // One that never came to a schema has compiled little, however long it took.
    const done = use === 'none' ? 1 : process.cpuUsage().user;
    for (const { script, entry, work } of this.#compiled) {
      if (done < WORTH_SAVING_AGAIN * work) continue;
      const header = Buffer.alloc(HEADER_LENGTH);
      header.writeDoubleLE(done);
      writeSealed(
        entry,
        header,
        withFlagsOfSavedCode(() => script.createCachedData()),
      );
    }
  }
}
