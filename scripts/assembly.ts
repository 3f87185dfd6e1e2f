import { relative } from 'node:path';
import { remember } from '../src/maps/remember.js';

const FLAGS = [
  ...['--outFile', 'module.wasm', '--optimizeLevel', '3', '--enable', 'simd'],
  // Nothing is allocated and nothing aborts.
  ...['--runtime', 'stub', '--use', 'abort=', '--noAssert'],
  // It warns of vectors that pass between its own files as if they left the module.
  ...['--disableWarning', '112'],
];

const compiled = new Map<string, Promise<string>>();

/** An AssemblyScript module as WebAssembly, in base 64. */
export function compileAssembly(entry: string): Promise<string> {
  return remember(compiled, entry, async () => {
    const { main } = await import('assemblyscript/asc');
    let binary = '';
    const { error, stderr } = await main([relative('.', entry), ...FLAGS], {
      writeFile(_name, contents) {
        binary = Buffer.from(contents).toString('base64');
      },
    });
    if (error) throw new Error(`${entry} does not compile:\n${stderr}`);
    return binary;
  });
}
