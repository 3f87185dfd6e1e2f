/**
 * Whether the text is a URI reference once the characters that URIs disallow are escaped (XLink,
 * 5.4). Escaping cures everything but a stray `%`, a second `#` and a malformed scheme.
 */
export function isUriReference(text: string): boolean {
  if (/^#?[^#%:]*$/.test(text)) return true;
  if (/%(?![0-9A-Fa-f]{2})/.test(text) || text.indexOf('#') !== text.lastIndexOf('#')) return false;
  return !/^[^/?#:]*:/.test(text) || isAbsoluteUri(text);
}

export function isAbsoluteUri(text: string): boolean {
  return /^[A-Za-z][A-Za-z0-9+.-]*:[^#]/.test(text);
}
