import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Range } from '../../diagnostics/source.js';
import type { Report } from '../report.js';

const LEVELS = { error: 'error', warning: 'warning', info: 'note' } as const;

/** SARIF 2.1.0, for code scanning. */
export function formatSarif({ files }: Report, version: string): string {
  const diagnostics = files.flatMap((file) => file.diagnostics);
  const rules = [...new Set(diagnostics.map(ruleId))].sort().map((id) => ({ id }));
  const run = {
    tool: { driver: { name: 'Rastrum', version, rules } },
    invocations: [{ executionSuccessful: files.every(({ complete }) => complete) }],
    columnKind: 'utf16CodeUnits',
    artifacts: files.map(({ file, schema }) => ({
      location: locationOf(file),
      properties: { schema },
    })),
    results: diagnostics.map(result),
  };
  const log = {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [run],
  };
  return `${JSON.stringify(log, undefined, 2)}\n`;
}

function ruleId({ source, code }: Diagnostic): string {
  return `${source}/${code}`;
}

function result(diagnostic: Diagnostic): object {
  const { file, severity, message, path, fixes } = diagnostic;
  const artifactLocation = locationOf(file);
  const logicalLocations = path === undefined ? undefined : [{ fullyQualifiedName: path }];
  return {
    ruleId: ruleId(diagnostic),
    level: LEVELS[severity],
    message: messageOf(message),
    locations: [
      { physicalLocation: { artifactLocation, region: regionOf(diagnostic) }, logicalLocations },
    ],
    fixes: fixes?.map((fix) => ({
      description: messageOf(fix.title),
      artifactChanges: [
        {
          artifactLocation,
          replacements: [{ deletedRegion: regionOf(fix), insertedContent: { text: fix.text } }],
        },
      ],
    })),
  };
}

/** Brackets before a parenthesis would make a link of the user's text (section 3.11.6). */
function messageOf(text: string): object {
  return { text: text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text };
}

function regionOf({ line, column, endLine, endColumn }: Range): object {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

function locationOf(file: string): object {
  const path = file.replaceAll('\\', '/');
  const [, drive = '', rest = ''] = /^([a-z]:(?=\/))?(.*)$/is.exec(path) ?? [];
  const encoded = rest.split('/').map(encodeURIComponent).join('/');
  return { uri: rest.startsWith('/') ? `file://${drive && `/${drive}`}${encoded}` : encoded };
}
