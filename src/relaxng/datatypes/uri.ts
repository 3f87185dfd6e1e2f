/**
 * Whether the text is a URI reference (RFC 2396 and 2732) once the characters that URIs disallow
 * are escaped (XLink, 5.4). Escaping cures all but a stray `%`, `#`, `:` or square bracket.
 */
export function isUriReference(text: string): boolean {
  if (/^(?:#?[^#%:/[\]]*|https?:\/\/[^#%[\]]+(?:#[^#%]*)?)$/.test(text)) return true;
  if (/%(?![0-9A-Fa-f]{2})/.test(text) || text.indexOf('#') !== text.lastIndexOf('#')) return false;
  const scheme = /^[^/?#:]*:/.exec(text)?.[0] ?? '';
  if (scheme !== '' && !isAbsoluteUri(text)) return false;
  const rest = text.slice(scheme.length);
  const isOpaque = scheme !== '' && !rest.startsWith('/');
  if (isOpaque) return true;
  const withoutIpv6Host = rest.replace(
    /^\/\/(?:[^/?#@[\]]*@)?\[[\da-f:.]+\](?::\d*)?(?![^/?#])/i,
    '',
  );
  return rest !== '//' && !/^[^?#[\]]*[[\]]/.test(withoutIpv6Host);
}

export function isAbsoluteUri(text: string): boolean {
  return /^[A-Za-z][A-Za-z0-9+.-]*:[^#]/.test(text);
}
