/** Whether a text that has no telling file name is meant as a track. */
export function looksLikeBach(text: string): boolean {
  return (
    !/^\s*</.test(text) && /!play|play!|^[ \t]*([@:]\w[\w-]*\s*=|!\s*(default|:))/im.test(text)
  );
}
