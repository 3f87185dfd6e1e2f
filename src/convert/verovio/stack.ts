import { SVG } from '../../xml/namespaces.js';

/** Verovio's pages as one image, each below the last, for where there can be only one file. */
export function stackPages(pages: readonly string[]): string {
  if (pages.length === 1) return pages[0] as string;
  let width = 0;
  let height = 0;
  const placed = pages.map((page) => {
    const size = /width="([\d.]+)px" height="([\d.]+)px"/.exec(page);
    const top = height;
    width = Math.max(width, Number(size?.[1] ?? 0));
    height += Number(size?.[2] ?? 0);
    return `<g transform="translate(0, ${top})">\n${page}</g>\n`;
  });
  return `<svg xmlns="${SVG}" width="${width}px" height="${height}px">\n${placed.join('')}</svg>\n`;
}
