import type Big from 'big.js';
import { decimal } from './decimals.js';
import type { Decimal } from './item.js';

/** A JavaScript number for as long as that is exact. */
export function integer(value: Big.BigSource): number | Decimal {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number + 0 : decimal(value, 'integer');
}
