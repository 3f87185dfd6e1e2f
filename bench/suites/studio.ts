import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { Verovio } from '../../src/convert/verovio/verovio.js';
import { sourceOf } from '../../src/diagnostics/source.js';
import { Parser } from '../../src/xml/parse/parser.js';
import type { Document } from '../../src/xml/tree.js';
import { launchBrowser } from '../../test/support/browser.js';
import {
  type Figure,
  median,
  quartet,
  ROUNDS,
  rastrum,
  scratchFolder,
  shared,
  timeRatio,
} from '../harness.js';

/** In the first movement, far from its start. Each is edited in turn, on a page of its own. */
const MEASURES = ['100', '200', '280'];
const WARM_UP = 2;
const WHOLE_ROUNDS = 3;
/** That of the studio's pane in this window, in Verovio's units. */
const PAGE_WIDTH = 1288;

/** Types in the built studio in Chromium, and times from the key to the new engraving in the page. */
export async function run(): Promise<Figure[]> {
  const whole = await timeWhole();
  const cwd = scratchFolder();
  copyFileSync(quartet(), join(cwd, 'quartet.mei'));
  const [node = '', ...args] = rastrum('studio', 'quartet.mei', '--port', '0').command;
  const env = {
    RASTRUM_OFFLINE: '1',
    RASTRUM_RELEASES: shared('mei-releases'),
    RASTRUM_CACHE: scratchFolder(),
  };
  const server = spawn(node, args, { cwd, env });
  const address = /http\S+/.exec(String(await once(server.stdout, 'data')))?.[0] ?? '';
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 860 } });
    page.setDefaultTimeout(120_000);
    await page.goto(address);
    const seconds: number[] = [];
    for (const measure of MEASURES) seconds.push(...(await timeEdits(page, measure)));
    const name = 'redrawing after an edit to the quartet / engraving all of it';
    return [timeRatio(name, { seconds: median(seconds) }, { seconds: whole }, 0.1)];
  } finally {
    await browser.close();
    server.kill();
  }
}

/** In a warm process, and with no page to put the pictures in. */
async function timeWhole(): Promise<number> {
  const verovio = new Verovio();
  // The scanner exists only in a build.
  const source = sourceOf(readFileSync(quartet(), 'utf8'));
  const document = new Parser(source, { tolerant: false }).parse() as Document;
  const seconds: number[] = [];
  for (let round = 0; round <= WHOLE_ROUNDS; round++) {
    const started = performance.now();
    await verovio.engrave(document, { verovio: { pageWidth: PAGE_WIDTH } });
    seconds.push((performance.now() - started) / 1000);
  }
  return median(seconds.slice(1));
}

/** Changes the pitch of a measure's first note again and again. */
async function timeEdits(page: Page, measure: string): Promise<number[]> {
  const settle = async (): Promise<void> => {
    await page.waitForTimeout(500);
    await page.waitForFunction(() => !document.querySelector('[aria-busy=true]'));
  };
  await page.fill('#measure', measure);
  await page.keyboard.press('Enter');
  await settle();
  await page.keyboard.press('Control+f');
  await page.keyboard.type('pname="');
  for (const key of ['Enter', 'Escape', 'ArrowRight', 'ArrowRight']) await page.keyboard.press(key);

  const seconds: number[] = [];
  for (let round = 0; round < WARM_UP + ROUNDS; round++) {
    await page.keyboard.press('Shift+ArrowLeft');
    await settle();
    const letter = await page.evaluate(() => (getSelection()?.toString() === 'c' ? 'g' : 'c'));
    await page.evaluate(WATCH);
    await page.keyboard.press(letter);
    seconds.push(Number(await page.evaluate('redrawn')) / 1000);
  }
  return seconds.slice(WARM_UP);
}

/** Waits for the note at the cursor to be drawn anew, and for the frame that shows it. */
const WATCH = `{
  const old = document.querySelector('#paper .note.is-current');
  window.redrawn = new Promise((resolve, reject) => {
    let pressed;
    addEventListener('keydown', (event) => { pressed = event.timeStamp; }, { once: true, capture: true });
    new MutationObserver((_, observer) => {
      if (old.isConnected || !document.getElementById(old.id)) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - pressed)));
    }).observe(document.getElementById('paper'), { childList: true, subtree: true });
    setTimeout(() => reject(new Error('The note was not drawn again.')), 60000);
  });
  if (!old) throw new Error('No note is marked at the cursor.');
}`;
