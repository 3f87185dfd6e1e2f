/** Lets the requests that come with a keystroke, such as for completion, go before its check. */
const PAUSE_MS = 20;

/**
 * Checks one file at a time, and each only in its latest version, so that typing never queues. A
 * result is dropped if its file changed while it was being worked out.
 */
export class Scheduler<Result> {
  readonly #waiting = new Set<string>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isRunning = false;

  constructor(
    private readonly check: (url: string) => Promise<Result>,
    private readonly publish: (url: string, result: Result) => void,
    private readonly onFault: (url: string, error: unknown) => void,
  ) {}

  request(urls: Iterable<string>): void {
    for (const url of urls) this.#waiting.add(url);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#run(), PAUSE_MS);
  }

  async #run(): Promise<void> {
    const [url] = this.#waiting;
    if (this.#isRunning || url === undefined) return;
    this.#waiting.delete(url);
    this.#isRunning = true;
    try {
      const result = await this.check(url);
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
