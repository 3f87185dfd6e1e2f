/** A static or dynamic error, under its code in the XPath specifications, such as `XPTY0004`. */
export class XPathError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}
