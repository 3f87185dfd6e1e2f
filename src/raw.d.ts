/** `import text from './file?raw'` gives the file's text. The build and the test runner inline it. */
declare module '*?raw' {
  const text: string;
  export default text;
}

/** `import code from './client.ts?bundle'` gives that module and its imports as one script for a page. */
declare module '*?bundle' {
  const code: string;
  export default code;
}

/** `import code from './index.ts?wasm'` gives that AssemblyScript module compiled, in base 64. */
declare module '*?wasm' {
  const code: string;
  export default code;
}
