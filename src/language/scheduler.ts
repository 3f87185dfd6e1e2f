/**
 * A pause lets the requests that come with a keystroke, such as for completion, go before its check.
 * A quick check holds up nobody, so the pause is a part of what the last one took, up to a limit.
 */
const LONGEST_PAUSE_MS = 20;
const PAUSE_PER_CHECK = 0.1;

/**
 * Checks one file at a time, and each only in its latest version, so that typing never queues. A
 * result is dropped if its file changed while it was being worked out.
 */
export class Scheduler<Result> {
  readonly #waiting = new Set<string>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isRunning = false;
  #pause = LONGEST_PAUSE_MS;

  constructor(
    private readonly check: (url: string) => Promise<Result>,
    private readonly publish: (url: string, result: Result) => void,
    private readonly onFault: (url: string, error: unknown) => void,
  ) {}

  request(urls: Iterable<string>): void {
    for (const url of urls) this.#waiting.add(url);
    this.#runAfter(this.#pause);
  }

  /** The request that the pause was for is answered. Its answer gets out, and then the check starts. */
  resume(): void {
    this.#runAfter(1);
  }

  #runAfter(milliseconds: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#run(), milliseconds);
  }

  async #run(): Promise<void> {
    const [url] = this.#waiting;
    if (this.#isRunning || url === undefined) return;
    this.#waiting.delete(url);
    this.#isRunning = true;
    try {
      const started = performance.now();
      const result = await this.check(url);
      this.#pause = Math.min(LONGEST_PAUSE_MS, PAUSE_PER_CHECK * (performance.now() - started));
      // Lets in the keystrokes that came while the check held the thread.
      await new Promise((resolve) => setTimeout(resolve, 1));
      if (!this.#waiting.has(url)) this.publish(url, result);
    } catch (error) {
      this.onFault(url, error);
    }
    this.#isRunning = false;
    if (this.#waiting.size > 0) this.request([]);
  }
}
