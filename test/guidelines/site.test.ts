import { describe, expect, it } from 'vitest';
import { Failure } from '../../src/diagnostics/failure.js';
import { attributesIn, faultsOf, namesIn, sectionOf } from './links.js';
import { example, HOSTILE, siteOf } from './odd.js';

const event = (ident: string, more = ''): string =>
  `<elementSpec ident="${ident}"><classes><memberOf key="model.event"/></classes>${more}</elementSpec>`;

async function chapterOf(content: string, options = {}) {
  const site = await siteOf({ prose: `<div xml:id="c"><head>C</head>${content}</div>` }, options);
  expect(faultsOf(site.files)).toEqual([]);
  return { ...site, page: site.files.get('chapters/c.html') ?? '' };
}

describe('the reference', () => {
  it('has a page for what the schema uses, and for nothing else', async () => {
    const { files } = await siteOf({});
    expect([...files.keys()].filter((path) => path.includes('/')).sort()).toEqual([
      'attribute-classes/att.timed.html',
      'datatypes/data.DUR.html',
      'elements/layer.html',
      'elements/note.html',
      'macros/macro.events.html',
      'model-classes/model.event.html',
      'modules/tunes.html',
    ]);
    expect(faultsOf(files)).toEqual([]);
  });

  it('gives each attribute once, the required first, with values, default and class', async () => {
    const page = (await siteOf({})).files.get('elements/note.html');
    expect(attributesIn(page)).toEqual(['pname!', 'dur', 'oct']);
    expect(page).toContain('<dt><code>2</code></dt><dd>A half.</dd>');
    expect(page).toMatch(/Default <code>4<\/code> · From <code><a [^>]*>att.timed/);
  });

  it('follows classes and macros to parents and children', async () => {
    const { files } = await siteOf({ specs: event('chord') });
    expect(namesIn(files.get('elements/layer.html'), 'may-contain')).toEqual(['chord', 'note']);
    expect(namesIn(files.get('elements/note.html'), 'contained-by')).toEqual(['layer']);
  });

  it('counts no element as a parent that no document can have', async () => {
    const specs =
      '<elementSpec ident="box"><content><elementRef key="note"/></content></elementSpec>';
    const { files } = await siteOf({ specs });
    expect(namesIn(files.get('elements/note.html'), 'contained-by')).toEqual(['layer']);
    expect(files.get('elements/box.html')).toContain('No document can have this element');
  });

  it('lists no child from a sequence that needs a class with no members', async () => {
    const content =
      '<content><sequence><classRef key="model.none"/><elementRef key="note"/></sequence></content>';
    const specs = `<classSpec ident="model.none" type="model"/>${event('box', content)}`;
    const { files } = await siteOf({ specs });
    expect(namesIn(files.get('elements/note.html'), 'contained-by')).toEqual(['layer']);
    expect(files.get('elements/box.html')).toContain('No content is valid');
  });

  it('marks what the customization added and changed, and lists what it left out', async () => {
    const change = `<elementSpec ident="note" mode="change">
      <attList><attDef ident="dur" mode="change" usage="req"/></attList></elementSpec>`;
    const { files } = await siteOf({ specs: event('chord') + change });
    expect(files.get('elements/chord.html')).toContain('badge added');
    expect(files.get('elements/note.html')).toMatch(/dur<\/code>.*required.*badge changed/);
    expect(files.get('elements/layer.html')).not.toContain('badge');
    expect(sectionOf(files.get('changes.html'), 'removed')).toContain('rest');
  });

  it('shows a rule that stands alone on the element that it is about', async () => {
    const specs = `<constraintSpec ident="low" scheme="schematron"><constraint><sch:ns prefix="m" uri="urn:music"/>
      <sch:rule context="m:layer/m:note[../m:x]"><sch:assert test="@oct">Give the octave.</sch:assert></sch:rule>
      </constraint></constraintSpec>`;
    const { files } = await siteOf({ specs });
    expect(files.get('elements/note.html')).toContain('Give the octave.');
    expect(files.get('elements/layer.html')).not.toContain('Give the octave.');
  });

  it('keeps apart names that differ in case, and avoids the names of devices', async () => {
    const { files } = await siteOf({ specs: event('Note') + event('aux') });
    expect(files.get('elements/note.html')).toContain('A sound.');
    expect([...files.keys()]).toEqual(
      expect.arrayContaining(['elements/Note-2.html', 'elements/aux_.html']),
    );
    expect(faultsOf(files)).toEqual([]);
  });
});

describe('the prose', () => {
  it.each([
    ['an element', '<gi>note</gi>', '<a href="../elements/note.html">&lt;note&gt;</a>'],
    ['an element that was left out', '<gi>rest</gi>', '<code>&lt;rest&gt;</code>'],
    ['an attribute', '<att>dur</att>', 'att.timed.html#att-dur">@dur</a>'],
    ['a section', '<ptr target="#d"/><div xml:id="d"><head>D</head></div>', '#d">1.1 D</a>'],
    ['a paragraph', '<p xml:id="p"/><ref target="#p">there</ref>', 'c.html#p">there</a>'],
    ['an item', '<list><item xml:id="i"/></list><ref target="#i">it</ref>', 'c.html">it</a>'],
    ['a link in a link', '<ref target="#c"><gi>note</gi></ref>', '"><code>&lt;note&gt;</code></a>'],
    ['a specList', '<specList><specDesc key="note" atts="dur"/></specList>', 'How long.'],
    ['a gloss list', '<list><label>a</label><item>b</item></list>', '<dt>a</dt><dd>b</dd>'],
    ['a numbered list', '<list rend="numbered"><item>b</item></list>', '<ol><li>b</li></ol>'],
    ['a list in a paragraph', '<p><list><item>b</item></list></p>', '<div class="p"><ul>'],
    [
      'a table',
      '<table><row role="label"><cell cols="2">a</cell></row></table>',
      '<th colspan="2"',
    ],
    ['an unknown element', '<p>by <persName>Clara</persName></p>', '<p>by Clara</p>'],
    ['an image', '<figure><head>Tie</head><graphic url="tie.png"/></figure>', 'tie.png" alt="Tie"'],
  ])('shows %s', async (_, content, expected) => {
    const { page, diagnostics } = await chapterOf(content);
    expect(page).toContain(expected);
    expect(diagnostics).toEqual([]);
  });

  it.each([
    ['<graphic url="none.png"/>', 'image-missing', 'Image not available: none.png'],
    ['<graphic url="source.xml"/>', 'image-missing', 'Image not available: source.xml'],
    ['<p><ref target="#nowhere">see</ref></p>', 'link-dropped', '<p>see</p>'],
  ])('warns once of %s', async (content, code, expected) => {
    const { page, diagnostics } = await chapterOf(content);
    expect(page).toContain(expected);
    expect(diagnostics).toMatchObject([{ code, severity: 'warning', file: 'songs.odd' }]);
  });

  it("adds the source's chapters on request, with no link to what was removed", async () => {
    expect((await chapterOf('')).files.has('chapters/basics.html')).toBe(false);
    const { files, diagnostics, notes } = await chapterOf('', { sourceChapters: true });
    expect(files.get('chapters/basics.html')).toContain('<code>&lt;rest&gt;</code>; see rest and');
    expect(diagnostics).toEqual([]);
    expect(notes).toEqual(['captions stand for 1 missing image of the source']);
  });

  it('lets no text become markup, and no script address a link', async () => {
    const { files } = await siteOf(HOSTILE);
    expect(files.get('chapters/trap.html')).toContain('&lt;img src=x onerror=alert(1)&gt;');
    for (const [path, page] of [...files].filter(([name]) => name.endsWith('.html'))) {
      expect(page.match(/<script|<\/title>/g), path).toHaveLength(2);
      expect(page, path).not.toMatch(/<img src=x|onclick|(href|src)="\s*(java|data:t)/i);
    }
    expect(faultsOf(files)).toEqual([]);
  });
});

describe('examples', () => {
  const NOTE = '<note pname="c" oct="4"/>';
  const engrave = async (mei: string) => [`<svg class="note">${mei}</svg>`];

  it.each([
    [NOTE, '', 'valid', 0],
    ['<note/>', 'valid="false"', 'invalid', 0],
    ['<note/>', 'valid="true"', 'invalid', 1],
    [NOTE, 'valid="false"', 'valid', 1],
    ['<note/>', 'valid="feasible"', 'unchecked', 0],
    [NOTE, 'rendition="#missing"', 'unchecked', 1],
  ])('marks %s %s as %s, by running it', async (content, claim, verdict, amiss) => {
    const { page, notes } = await chapterOf(example(content, claim));
    expect(page).toContain(`class="example ${verdict}"`);
    expect(notes).toHaveLength(amiss);
  });

  it('hides what an example expects, and its indentation', async () => {
    const { page } = await chapterOf(
      example('\n    <?expect a?>\n    <a>\n      <b/>\n    </a>\n  '),
    );
    const code = /<pre.*?<\/pre>/s.exec(page)?.[0].replace(/<.*?>/g, '');
    expect(code).toBe('&lt;a&gt;\n  &lt;b/&gt;\n&lt;/a&gt;');
  });

  it('lends an element only the valid examples of the chapters', async () => {
    const { files } = await chapterOf(example(NOTE) + example('<note/>'));
    expect(files.get('elements/note.html')?.match(/class="example \w+/g)).toEqual([
      'class="example valid',
    ]);
  });

  it('engraves a fragment in a score of its own, and says that the clef is supplied', async () => {
    const { page, files } = await chapterOf(example(NOTE), { engrave });
    expect(files.get('images/example.svg')).toMatch(/<staffDef.*<layer n="1"><note/);
    expect(page).toContain('The clef is supplied.');
  });

  it.each(['<layer/>', '<note pname="c"/>', '<note pname="c" oct="4" dur="brevis"/>'])(
    'does not guess at the music of %s',
    async (content) => {
      expect((await chapterOf(example(content), { engrave })).page).not.toContain('<img');
    },
  );

  it('draws notes that only have durations on one line', async () => {
    const { files } = await chapterOf(example('<note dur="4"/>'), { engrave });
    expect(files.get('images/example.svg')).toContain('lines="1"');
  });

  it("takes an example's own staffDef for the clef", async () => {
    const { page, files } = await chapterOf(example(`<staffDef n="1"/>${NOTE}`), { engrave });
    expect(files.get('images/example.svg')).toMatch(
      /<staffGrp><staffDef [^>]* n="1"><\/staffDef><\/staffGrp>/,
    );
    expect(page).not.toContain('The clef is supplied.');
  });

  it('goes on, and says so, where an engraving fails', async () => {
    const fail = () => Promise.reject(new Failure('no ink'));
    const { notes } = await chapterOf(example(NOTE), { engrave: fail });
    expect(notes).toEqual(['1 example could not be engraved: songs.odd:3: no ink']);
  });

  it('reports its progress', async () => {
    const steps: string[] = [];
    const progress = (done: number, total: number) => steps.push(`${done}/${total}`);
    await chapterOf(example(NOTE) + example(NOTE), { progress });
    expect(steps).toEqual(['1/2', '2/2']);
  });
});

it('the check of links finds a missing page and a missing anchor', async () => {
  const { files } = await siteOf({});
  files.delete('elements/layer.html');
  files.set('attribute-classes/att.timed.html', '');
  expect(faultsOf(files)).toEqual(
    expect.arrayContaining([
      'elements/note.html: ../elements/layer.html',
      'attributes.html: attribute-classes/att.timed.html#att-dur',
    ]),
  );
});
