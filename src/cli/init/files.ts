import workflow from './check.yml?raw';
import odd from './edition.odd?raw';
import readme from './readme.md?raw';
import score from './score.mei?raw';

export interface ProjectFile {
  readonly path: string;
  readonly content: string;
  /** Whether the project works with a file of the user's own in its place. */
  readonly optional?: boolean;
}

/** A new project. Its workflow installs `version`, so that a later release changes no verdict. */
export function projectFiles(version: string): ProjectFile[] {
  const config = { schemas: [{ files: 'scores/**/*.mei', schema: 'edition.odd' }] };
  return [
    { path: 'edition.odd', content: odd },
    { path: 'scores/au-clair-de-la-lune.mei', content: score },
    { path: 'rastrum.config.json', content: `${JSON.stringify(config, undefined, 2)}\n` },
    {
      path: '.github/workflows/check.yml',
      content: workflow.replace('VERSION', version),
      optional: true,
    },
    { path: 'README.md', content: readme, optional: true },
    { path: '.gitignore', content: 'build/\nnode_modules/\n', optional: true },
  ];
}
