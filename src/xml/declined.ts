/** Thrown where a quick way meets something unusual or wrong. The general way then reads it. */
class Declined {}

export function decline(): never {
  throw new Declined();
}

/** What a quick way gives, or nothing if it declines. */
export function unlessDeclined<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Declined) return undefined;
    throw error;
  }
}
