import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { filesOf, HOSTILE } from '../guidelines/odd.js';
import { launchBrowser } from '../support/browser.js';
import { folderWith, rastrum } from '../support/cli.js';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const PHONE = { viewport: { width: 360, height: 740 } };

let browser: Browser;
let edition: string;
/** Errors, dialogs, and requests that failed or left the file system. */
let mishaps: string[] = [];

async function build(odd: string): Promise<string> {
  const out = join(folderWith(), 'a sub path');
  const { status, stderr } = await rastrum(['build', odd, '--to', 'html', '--out', out]);
  expect(status, stderr).toBe(0);
  return `${pathToFileURL(out).href}/guidelines/`;
}

async function open(url: string, options: BrowserContextOptions = {}): Promise<Page> {
  const page = await browser.newPage(options);
  page.setDefaultTimeout(20_000);
  page.on('pageerror', (error) => mishaps.push(error.message));
  page.on('dialog', (dialog) => mishaps.push(dialog.message()) && dialog.dismiss());
  page.on('requestfailed', (request) => mishaps.push(request.url()));
  page.on('request', (request) => request.url().startsWith('file:') || mishaps.push(request.url()));
  await page.goto(url);
  return page;
}

async function violations(page: Page): Promise<string[]> {
  await page.evaluate(AXE);
  return page.evaluate(`axe.run({ preload: false }).then(({ violations }) => violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => id + ': ' + nodes[0].html))`);
}

beforeAll(async () => {
  [browser, edition] = await Promise.all([launchBrowser(), build('examples/edition/edition.odd')]);
});
afterEach(async () => {
  const seen = [...mishaps];
  for (const context of browser.contexts()) await context.close();
  mishaps = [];
  expect(seen).toEqual([]);
});
afterAll(() => browser.close());

it('searches by keyboard, and follows links', async () => {
  const page = await open(`${edition}index.html`);
  await page.keyboard.press('/');
  await page.keyboard.type('slur');
  await page.getByRole('option', { name: /^slur/, selected: true }).waitFor();
  expect(await violations(page)).toEqual([]);
  await page.keyboard.press('Enter');
  await page.waitForURL('**/elements/slur.html');

  await page.locator('#contained-by').getByRole('link', { name: 'measure', exact: true }).click();
  await page.waitForURL('**/elements/measure.html');
  await page.getByRole('combobox', { name: 'Search' }).fill('note@d');
  await page
    .getByRole('option', { name: /^note@dur\b/ })
    .first()
    .click();
  await page.waitForURL('**/elements/note.html#att-dur');
  expect(await page.locator('#att-dur .values').isVisible()).toBe(true);
});

it('filters and groups attributes', async () => {
  const page = await open(`${edition}elements/note.html`);
  const names = page.locator('.attribute .name code');
  const all = await names.count();
  await page.getByLabel('Group the attributes').selectOption('class');
  expect(await page.locator('.attributes h3').allTextContents()).toContain('att.pitch');
  expect(await names.count()).toBe(all);
  await page.getByLabel('Filter this list').first().fill('stem.dir');
  expect(await names.allTextContents()).toEqual(['stem.dir']);
});

it('keeps the chosen theme from page to page', async () => {
  const page = await open(`${edition}index.html`, { colorScheme: 'light' });
  const paper = () => page.evaluate('getComputedStyle(document.body).backgroundColor');
  const light = await paper();
  await page.getByRole('button', { name: /light and dark/ }).click();
  await page.goto(`${edition}elements/note.html`);
  expect(await paper()).not.toBe(light);
});

it.each([
  ['light', { colorScheme: 'light' }],
  ['dark', { colorScheme: 'dark' }],
  ['on a phone', PHONE],
] as const)('has no serious violation, and no overflow, %s', async (_, options) => {
  const page = await open(`${edition}index.html`, options);
  const chapter = await page.locator('main .toc a').first().getAttribute('href');
  const paths = ['index.html', chapter, 'changes.html', 'elements/note.html#att-dur'];
  for (const path of [...paths, 'datatypes/data.DURATION.html', 'modules.html']) {
    await page.goto(edition + path);
    expect.soft(await violations(page), String(path)).toEqual([]);
    expect(await page.evaluate('document.documentElement.scrollWidth <= innerWidth')).toBe(true);
  }
});

it('reads without JavaScript, and shows no control that needs it', async () => {
  const page = await open(`${edition}elements/note.html`, { javaScriptEnabled: false });
  await page.locator('#att-dur summary').click();
  expect(await page.locator('#att-dur .values').isVisible()).toBe(true);
  expect(await page.locator('.engraving img').first().isVisible()).toBe(true);
  expect(await page.locator('input, button').count()).toBe(0);
});

it('prints the one page', async () => {
  const page = await open(`${edition}print.html`);
  const pages = (await page.pdf()).toString('latin1').match(/\/Type \/Page\b/g);
  expect(pages?.length).toBeGreaterThan(20);
});

it('leaves markup and script addresses in an ODD inert', async () => {
  const site = await build(join(folderWith(filesOf(HOSTILE)), 'songs.odd'));
  const page = await open(`${site}index.html`);
  for (const path of ['chapters/trap.html', 'elements/note.html', 'print.html']) {
    await page.goto(site + path);
    await page.getByRole('combobox', { name: 'Search' }).fill('onerror');
    await page.getByRole('option').first().waitFor();
    expect(await page.locator('main').textContent()).toContain('<img src=x onerror=alert(1)>');
    expect(await page.locator('body script, [onerror], [onclick]').count()).toBe(0);
    const schemes = await page.evaluate<string[]>('[...document.links].map((a) => a.protocol)');
    expect(schemes.filter((scheme) => !/^(file|https):$/.test(scheme))).toEqual([]);
  }
});
