import { once } from 'node:events';
import { type RunOptions, startRastrum, stop } from './cli.js';

/** Starts `rastrum studio`, and gives its address, a way to call it as its page does, and to stop it. */
export async function startStudio(args: readonly string[], options: RunOptions = {}) {
  const port = args.includes('--port') ? [] : ['--port', '0'];
  const child = startRastrum(['studio', ...port, ...args], options);
  const said = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
  const [address] = /http\S+/.exec(String(said)) ?? [];
  if (!address) throw new Error(`The studio did not start: ${child.stderr.read()}`);
  const post = (method: string, ...given: unknown[]) =>
    fetch(`${address}api/${method}`, { method: 'POST', body: JSON.stringify(given) });
  const call = async (method: string, ...given: unknown[]) => {
    const response = await post(method, ...given);
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  };
  let versions = 0;
  return {
    address,
    call,
    /** The files, once each has been counted. */
    async counted() {
      for (;;) {
        const listing = await call('list');
        if (!listing.isCounting) return listing;
        await new Promise((resolve) => setTimeout(resolve, 100));
      }
    },
    /** Asks about the first of the texts, which are all that is open. */
    async ask(method: string, texts: readonly { url: string; text: string; schema?: string }[]) {
      const open = texts.map((each) => ({ ...each, version: String(versions++) }));
      return (await call('ask', { texts: open, method, args: [texts[0].url] })).result;
    },
    child,
    stop: () => stop(child),
  };
}
