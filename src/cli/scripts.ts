/** The commands that most often end within a second. Each has a script with nothing else in it. */
export const HURRIED_COMMANDS: readonly string[] = [
  'validate',
  'build',
  'format',
  'convert',
  'compare',
];

export const FIRST_PART = 0;

/** The modules that the command starts from, and that each of its further threads does. */
export const MAIN = 'src/cli/main.ts';
export const THREAD = 'src/cli/thread.ts';

/** What the loader knows a module by. */
export function addressOf(part: number, path: string): string {
  return `part:${part}:${path}`;
}

/** Gives nothing for what is no such address, as the name of a package. */
export function partAt(address: string): number | undefined {
  return address.startsWith('part:') ? Number(address.split(':')[1]) : undefined;
}

/** The name in `dist/` of a command's script or a part of it, or of the one that has all commands. */
export function scriptOf(command = '', part = FIRST_PART): string {
  if (!HURRIED_COMMANDS.includes(command)) return 'cli.cjs';
  return part === FIRST_PART ? `cli-${command}.cjs` : `cli-${command}-${part}.cjs`;
}
