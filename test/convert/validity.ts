import { folderWith, rastrum } from '../support/cli.js';
import { shared } from '../support/shared.js';

/** What `rastrum validate` says of each MEI text: grammar, rules and music. */
export async function findingsIn(texts: Record<string, string>, schema: string) {
  const names = Object.keys(texts);
  const cwd = folderWith(
    Object.fromEntries(names.map((name) => [`${name}.mei`, texts[name] as string])),
  );
  const env = { RASTRUM_RELEASES: shared('mei-releases') };
  const { stdout, stderr, status } = await rastrum(
    ['validate', '.', '--schema', schema, '--format', 'json'],
    { cwd, env },
  );
  if (status === 2) throw new Error(stderr);
  const files: { file: string; diagnostics: { source: string; message: string }[] }[] =
    JSON.parse(stdout).files;
  const found = files.map(({ file, diagnostics }) => [
    file.replace(/^\.\/|\.mei$/g, ''),
    diagnostics.map(({ source, message }) => `${source}: ${message}`),
  ]);
  return Object.fromEntries(found) as Record<string, string[]>;
}
