import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { bar, mnx, note } from '../convert/mnx/documents.js';
import { measure, score } from '../convert/scores.js';
import { folderWith, rastrum } from '../support/cli.js';

const TUNE = mnx([bar([note('1 C4')])]);
const WHOLE = '<note pname="c" oct="4" dur="1"/>';
const WORDS = score(measure(WHOLE, '<dir staff="1" tstamp="1">dolce</dir>'));
const PAGES = score(`${measure(WHOLE)}<sb/>`.repeat(400));

describe('rastrum convert', () => {
  it('tells the formats from content and extension', async () => {
    const cwd = folderWith({ 'a.json': TUNE });
    expect(await rastrum(['convert', 'a.json', '-o', 'new/a.mei'], { cwd })).toEqual({
      status: 0,
      stdout: '',
      stderr: '',
    });
    expect(readFileSync(join(cwd, 'new/a.mei'), 'utf8')).toContain('pname="c"');
  });

  it('works in a pipe, with its warnings apart from the result', async () => {
    const { status, stdout, stderr } = await rastrum(['convert', '-', '-o', '-', '--to', 'mnx'], {
      input: WORDS,
    });
    expect(status).toBe(0);
    expect(JSON.parse(stdout).parts).toHaveLength(1);
    expect(stderr).toContain('<dir> is left out of MNX');
  });

  it('shows the line and the JSON path of an error in MNX', async () => {
    const input = JSON.stringify(JSON.parse(TUNE), null, 1).replace('"whole"', '"hole"');
    const { status, stderr } = await rastrum(['convert', '-', '--to', 'mei'], { input });
    expect(status).toBe(1);
    expect(stderr).toMatch(/^<stdin>:\d\d:\d+ {2}error/);
    expect(stderr).toContain('= at $.parts[0].measures[0].sequences[0].content[0].duration.base');
  });

  it('writes every page', async () => {
    const cwd = folderWith({ 'a.mei': PAGES });
    const { stderr } = await rastrum(['convert', 'a.mei', '-o', 'a.svg'], { cwd });
    const pages = readdirSync(cwd).filter((name) => name.endsWith('.svg'));
    const notes = (svg: string) => svg.split('class="note"').length - 1;
    expect(pages).toEqual(expect.arrayContaining(['a.svg', 'a-2.svg']));
    expect(stderr).toContain(`wrote ${pages.length} pages`);
    expect(notes(pages.map((name) => readFileSync(join(cwd, name), 'utf8')).join(''))).toBe(400);
    expect(notes((await rastrum(['convert', 'a.mei', '--to', 'svg'], { cwd })).stdout)).toBe(400);
  });

  it.each([
    ['a loss under --strict', ['a.mei', '-o', 'b.mnx', '--strict'], 1, 'nothing was written'],
    ['broken input', ['bad.mnx', '-o', 'b.mei'], 1, 'bad.mnx:1:9'],
    ['its own input as output', ['a.mei', '-o', './a.mei'], 2, 'is an input'],
    ['an unknown extension', ['a.mei', '-o', 'b.pdf'], 2, 'use --to'],
    ['no output', ['a.mei'], 2, 'name an output file'],
    ['an unknown witness', ['a.mei', '-o', 'b.mei', '--witness', 'A'], 2, 'witness'],
  ])('writes nothing for %s', async (_, args, status, words) => {
    const cwd = folderWith({ 'a.mei': WORDS, 'bad.mnx': '{"mnx": }' });
    expect(await rastrum(['convert', ...args], { cwd })).toMatchObject({
      status,
      stderr: expect.stringContaining(words),
    });
    expect(readdirSync(cwd)).toEqual(['a.mei', 'bad.mnx']);
    expect(readFileSync(join(cwd, 'a.mei'), 'utf8')).toBe(WORDS);
  });
});
