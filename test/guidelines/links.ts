import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, relative, sep } from 'node:path';

export type SiteFiles = ReadonlyMap<string, string>;

export function readSite(folder: string): SiteFiles {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  const paths = entries.filter((one) => one.isFile()).map((one) => join(one.parentPath, one.name));
  return new Map(
    paths.map((path) => [relative(folder, path).replaceAll(sep, '/'), readFileSync(path, 'utf8')]),
  );
}

/** Text cannot pass for an attribute, since its quotes are escaped. */
function valuesOf(page: string, attribute: string): string[] {
  return [...page.matchAll(new RegExp(` ${attribute}="([^"]*)"`, 'g'))].map(([, value]) => value);
}

/** Links and search results that lead nowhere, repeated anchors, and whatever comes from outside. */
export function faultsOf(site: SiteFiles): string[] {
  const faults: string[] = [];
  const pages = [...site].filter(([path]) => path.endsWith('.html'));
  const anchors = new Map(pages.map(([path, page]) => [path, new Set(valuesOf(page, 'id'))]));
  const check = (from: string, address: string): void => {
    const [file, anchor] = address.split('#');
    const path = file ? posix.join(posix.dirname(from), file) : from;
    const isThere = site.has(path) && (anchor === undefined || anchors.get(path)?.has(anchor));
    if (!isThere || file.startsWith('/')) faults.push(`${from}: ${address}`);
  };
  for (const [path, page] of pages) {
    if (valuesOf(page, 'id').length !== anchors.get(path)?.size) faults.push(`${path}: ids repeat`);
    const links = valuesOf(page, 'href').filter(
      (one) => !/^(https?:|ftp:|mailto:|data:,$)/.test(one),
    );
    for (const address of new Set([...links, ...valuesOf(page, 'src')])) check(path, address);
  }
  const index = JSON.parse(site.get('search-index.js')?.replace(/^[^[]*|;\n$/g, '') ?? '');
  for (const { href } of index) check('search-index.js', href);
  if (new Set([...site.keys()].map((path) => path.toLowerCase())).size < site.size) {
    faults.push('paths differ only in case');
  }
  return faults;
}

export function sectionOf(page: string | undefined, id: string): string {
  return new RegExp(`<section id="${id}">.*?</section>`, 's').exec(page ?? '')?.[0] ?? '';
}

/** The names that a section of a reference page links to. */
export function namesIn(page: string | undefined, id: string): string[] {
  return [...sectionOf(page, id).matchAll(/<a href="[^"]*">([^<]*)<\/a>/g)].map(([, name]) => name);
}

/** With a `!` after each that is required. */
export function attributesIn(page: string | undefined): string[] {
  const rows = (page ?? '').matchAll(
    /class="name"><code>([^<]*)<\/code>( <span class="badge req)?/g,
  );
  return [...rows].map(([, name, required]) => (required ? `${name}!` : name));
}
