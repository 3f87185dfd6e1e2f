const SIGNATURES: readonly (readonly [start: string, format: string])[] = [
  ['PK\x03\x04', 'a ZIP archive, such as compressed MusicXML'],
  ['\x1F\x8B', 'compressed with gzip'],
  ['%PDF', 'a PDF'],
  ['MThd', 'MIDI'],
  ['\x89PNG', 'an image'],
  ['\xFF\xD8\xFF', 'an image'],
  ['{\\rtf', 'rich text; save it as plain text'],
  ['{', 'JSON'],
  ['version https://git-lfs', 'a Git LFS pointer; run "git lfs pull"'],
];

/** Says what a file is, where its start shows that it is no XML at all, not even broken XML. */
export function describeNonXml(text: string): string | undefined {
  const start = text.slice(0, 1024).trimStart();
  if (start.startsWith('<')) return undefined;
  if (text.trim() === '') return 'the file is empty';
  const known = SIGNATURES.find(([signature]) => start.startsWith(signature));
  if (known) return `this is not XML: it is ${known[1]}`;
  if (start.includes('\0')) return 'this is not XML: it is binary data';
  const hasMarkup = /<\?xml|xmlns/.test(start) || start === '';
  return hasMarkup ? undefined : 'this is not XML: it does not start with "<"';
}
