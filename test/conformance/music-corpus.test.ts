import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { checkMusic } from '../../src/mei/check.js';
import { summarize } from '../../src/mei/info/summary.js';
import { pitchesOf } from '../../src/mei/time/pitches.js';
import { timeScore } from '../../src/mei/time/score.js';
import { readXml } from '../../src/xml/read.js';
import { shared, sharedLines } from '../support/shared.js';

it.each(['samples', 'real', 'edits', 'fragments'])(
  'takes all of the %s, and repeats no pointer or staff that their rules report',
  (set) => {
    const cases = sharedLines('documents', `${set}.jsonl`);
    expect(cases.length).toBeGreaterThan(20);
    for (const { id, file, xml, rules } of cases) {
      const name = id ?? file;
      const content = xml ?? readFileSync(shared('documents', file));
      const document = readXml({ name, url: `file:///${name}`, content }, {});
      const score = timeScore(document);
      for (const movement of score.movements) pitchesOf(score, movement);
      expect(JSON.stringify(summarize(document)), name).not.toMatch(/NaN|undefined/);

      const reported = rules ?? [];
      const said = new Set(
        reported.map(({ path, message }) =>
          /matching value of @n,/.test(message) ? `${path}/@n` : path,
        ),
      );
      for (const { path, message } of checkMusic(document, { reported })) {
        expect(message, name).not.toMatch(/NaN|undefined/);
        expect(path.includes('@') && said.has(path), `${name} ${path}`).toBe(false);
      }
    }
  },
);
