/* The public types come from here, so this file names none of Verovio's own, which users lack. */

/** The two exports of the npm package that we use. A host may load them in its own way. */
export type LoadVerovio = () => Promise<{
  /** The default export of `verovio/wasm`. It is called again after a crash. */
  readonly createModule: () => Promise<unknown>;
  /** From `verovio/esm`. */
  readonly VerovioToolkit: new (
    module: never,
  ) => unknown;
}>;

export const loadInstalled: LoadVerovio = async () => {
  const [wasm, esm] = await Promise.all([import('verovio/wasm'), import('verovio/esm')]);
  return { createModule: wasm.default, VerovioToolkit: esm.VerovioToolkit };
};
