import type { CodeDescription } from '../diagnostics/diagnostic.js';

export const GUIDELINES_CODES = [
  {
    source: 'odd',
    code: 'image-missing',
    meaning:
      'An image in the prose cannot be copied into the guidelines, which show a caption in its place.',
    cure: 'Save it as PNG, JPEG, GIF, WebP, AVIF or SVG, and give @url its path from the file that names it.',
    wrong: '<graphic url="https://example.org/ties.png"/>',
    right: '<graphic url="images/ties.png"/>',
  },
  {
    source: 'odd',
    code: 'link-dropped',
    meaning:
      'A <ref> or <ptr> leads to nothing in the guidelines, or to an address that a page should not open. It is shown as plain text.',
    cure: 'Point at an xml:id in the prose, at the name of an element or class, or at an http, https or mailto address.',
    wrong: '<div xml:id="ties">…</div> <ptr target="#tie-marks"/>',
    right: '<div xml:id="ties">…</div> <ptr target="#ties"/>',
  },
] as const satisfies readonly CodeDescription[];

export type GuidelinesCode = (typeof GUIDELINES_CODES)[number]['code'];
