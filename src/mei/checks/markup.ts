import { nameId } from '../../xml/name.js';
import { MEI } from '../../xml/namespaces.js';
import type { Document } from '../../xml/tree.js';
import type { Path } from '../readings.js';
import { checkApparatus } from './apparatus.js';
import { checkClefs } from './clefs.js';
import { checkCopies } from './copies.js';
import { checkCustodes } from './custodes.js';
import { checkDates } from './dates.js';
import { checkUnusedZones, checkZones } from './facsimile.js';
import type { Fault, Report } from './fault.js';
import { checkMensurationSigns } from './mensural.js';
import { checkNeumes } from './neumes.js';
import { checkNoteParts } from './repeats.js';
import { isKnown } from './sic.js';
import { checkTablature } from './tablature.js';

/* The checks that need no time. */

type Check = (document: Document, report: Report) => void;

/** A check can find something only in a document that has one of its `names`, and most have none. */
interface Entry {
  readonly check: Check;
  readonly names: readonly number[];
}

/** The names of attributes begin with "@". */
function entry(check: Check, ...names: readonly string[]): Entry {
  const idOf = (name: string): number =>
    name.startsWith('@') ? nameId('', name.slice(1)) : nameId(MEI, name);
  return { check, names: names.map(idOf) };
}

const CHECKS: readonly Entry[] = [
  entry(checkApparatus, 'app', 'choice'),
  entry(checkClefs, 'clef'),
  entry(checkCopies, '@copyof'),
  entry(checkDates, '@isodate', '@notbefore', '@notafter', '@startdate', '@enddate'),
  entry(checkNeumes, 'syllable', 'neume', 'nc'),
  entry(checkNoteParts, 'verse', 'artic', 'accid'),
  entry(checkTablature, '@tab.fret', '@tab.course', '@tab.string'),
  entry(checkZones, 'zone'),
];

/** A diplomatic transcription rightly keeps a wrong custos or sign, and many projects keep spare zones. */
const HOUSE_RULES = [
  houseRule('custos-pitch', checkCustodes),
  houseRule('mensural-sign', checkMensurationSigns),
  houseRule('zone-unused', checkUnusedZones),
];

function houseRule(
  code: Fault['code'],
  check: Check,
): { code: string; full: string; check: Check } {
  return { code, full: `music/${code}`, check };
}

/** A house rule runs only if `severity` names it by itself: `music/*` does not switch it on. */
export function checkMarkup(
  document: Document,
  path: Path,
  severity: Readonly<Record<string, string>>,
  report: Report,
): void {
  const reportUnknown: Report = (fault) => {
    if (!isKnown(fault, path)) report(fault);
  };
  const isUsed = (name: number): boolean => document.table.hasName(name);
  for (const { check, names } of CHECKS) if (names.some(isUsed)) check(document, reportUnknown);
  for (const { code, full, check } of HOUSE_RULES) {
    const level = severity[full] ?? severity[code] ?? 'off';
    if (level !== 'off') check(document, reportUnknown);
  }
}
