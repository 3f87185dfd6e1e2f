/** `import text from './file?raw'` gives the file's text. The build and the test runner inline it. */
declare module '*?raw' {
  const text: string;
  export default text;
}
