import type { CodeDescription } from '../../diagnostics/diagnostic.js';
import { Failure } from '../../diagnostics/failure.js';
import { quote } from '../../diagnostics/wording.js';
import { type Screen, Sheet } from './sheet.js';
import { similar, suggest } from './similar.js';

type Catalog = readonly CodeDescription[];

export function fullCode({ source, code }: CodeDescription): string {
  return `${source}/${code}`;
}

/** Without its source, a code may be that of several. */
export function codesNamed(name: string, catalog: Catalog): CodeDescription[] {
  return catalog.filter((one) => one.code === name || fullCode(one) === name);
}

export function explainCodes(codes: readonly CodeDescription[], screen: Screen): string {
  const sheet = new Sheet(screen);
  for (const code of codes) {
    sheet.title(fullCode(code), ['diagnostic code']);
    sheet.paragraph(code.meaning);
    sheet.section('Cure', code.cure);
    sheet.code('Wrong', code.wrong, 'red');
    sheet.code('Right', code.right, 'green');
  }
  return sheet.toString();
}

export function unknownCode(asked: string, catalog: Catalog): Failure {
  const bare = asked.replace(/^.*\//, '');
  const near = [bare, ...similar(bare, [...new Set(catalog.map(({ code }) => code))])];
  const codes = near.flatMap((name) => catalog.filter(({ code }) => code === name).map(fullCode));
  return new Failure(`there is no diagnostic code ${quote(asked)}${suggest(codes)}`);
}
