import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { Failure } from '../../src/diagnostics/failure.js';
import { sourceOf } from '../../src/diagnostics/source.js';
import { attributeSpan, markOf, pathOf, startTagSpan } from '../../src/xml/place.js';
import { parseTolerantly, parseXml } from '../../src/xml/read.js';
import { writeFragment } from '../../src/xml/write.js';

const BODY = `<mei xmlns="u" xmlns:x='v'>\r\n  <!-- c --><?p d?>\n\t<x:a x:b="1 &lt;\n2" c='é'>t&#65;<![CDATA[<&]]></x:a >\n  <n/></mei>\n`;
const DOCTYPE = `<?xml version="1.0"?><!DOCTYPE mei [<!ENTITY e "<n o='&#65;'/>"><!ENTITY % p "<!ATTLIST n o (a|b) 'a'>">%p;]>`;
const PIECES = [...'<>/="\'&;#: \n\r-]![?%ax1é', '&e;', '</n>', '<n>', '-->', ']]>', 'xmlns:y="w"'];

const mangled = (text: string) =>
  fc
    .array(fc.tuple(fc.nat(text.length), fc.nat(3), fc.constantFrom('', ...PIECES)), {
      maxLength: 3,
    })
    .map((edits) =>
      edits.reduce((now, [at, cut, put]) => now.slice(0, at) + put + now.slice(at + cut), text),
    );

function ours(text: string) {
  const events = [];
  const visit = (node) => {
    if (node.kind === 'text') events.push(node.value);
    if (node.kind !== 'element') return;
    events.push([
      node.name.uri,
      node.name.local,
      node.attributes.map((a) => [a.name.uri, a.name.local, a.value]),
    ]);
    node.children.forEach(visit);
    events.push(null);
  };
  try {
    visit(parseXml(sourceOf(text)).root);
  } catch (error) {
    if (error instanceof Failure) return 'malformed';
    throw error;
  }
  return joinText(events);
}

function saxes(text: string) {
  const events = [];
  let depth = 0;
  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', ({ uri, local, attributes }) => {
    const real = Object.values(attributes).filter(
      (a) => a.prefix !== 'xmlns' && a.name !== 'xmlns',
    );
    events.push([uri, local, real.map((a) => [a.uri, a.local, a.value])]);
    depth++;
  });
  parser.on('closetag', () => events.push(null) && depth--);
  parser.on('text', (value) => depth > 0 && events.push(value));
  parser.on('cdata', (value) => value !== '' && events.push(value));
  try {
    parser.write(text).close();
  } catch {
    return 'malformed';
  }
  return joinText(events);
}

function joinText(events) {
  const joined = [];
  for (const event of events) {
    if (typeof event === 'string' && typeof joined.at(-1) === 'string')
      joined.push(joined.pop() + event);
    else joined.push(event);
  }
  return joined;
}

/** Where saxes departs from the specifications: it trims namespace names, and lets these by. */
const SAXES_QUIRKS = /xmlns[^=]*=\s*(["'])(\s|[^"']*\s\1)|:[-1]|<\?[^\s?]+\?[^>]/;

test('the parser agrees with saxes on mangled documents', () => {
  fc.assert(
    fc.property(mangled(BODY), (text) => {
      fc.pre(!SAXES_QUIRKS.test(text));
      expect(ours(text)).toEqual(saxes(text));
    }),
    { seed: 1, numRuns: 4000 },
  );
});

test('the tolerant parser never throws, errs when the strict one does, and stays in the text', () => {
  fc.assert(
    fc.property(mangled(DOCTYPE + BODY.replace('<n/>', '&e;<n/>')), (text) => {
      const { document, diagnostics } = parseTolerantly(sourceOf(text));
      expect(diagnostics.length > 0).toBe(ours(text) === 'malformed');
      for (const element of document?.elements ?? []) {
        const spans = [
          startTagSpan(element),
          ...element.children.map(markOf),
          ...element.attributes.map(attributeSpan),
        ];
        expect(spans.every(({ start, end }) => start <= end && end <= text.length)).toBe(true);
        expect(pathOf(element)).toMatch(/\[\d+\]$/);
      }
    }),
    { seed: 2, numRuns: 3000 },
  );
});

test('what is written reads back the same', () => {
  fc.assert(
    fc.property(mangled(BODY), (text) => {
      fc.pre(ours(text) !== 'malformed');
      expect(ours(writeFragment(parseXml(sourceOf(text)).root))).toEqual(ours(text));
    }),
    { seed: 3, numRuns: 300 },
  );
});
