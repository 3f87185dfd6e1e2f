import { RENAMED_ATTRIBUTES } from '../../mei/renamed.js';
import type { Markup } from '../../xml/write.js';

type Attributes = Markup['attributes'];

/* What became of the attributes of MEI 2 to 4. None of the old names or values is legal in 5.1. */

/** These have no successor that says the same. */
const WITHDRAWN = new Set(
  `avref fing key.sig.mixed key.sig.showchange keysig.showchange mainLang meiversion.num origin
  otherLangs ref refrain sig.mixed sig.showchange size slur.rend style subtype text tie.rend
  xlink:title`.split(/\s+/),
);

const FONT_SIZES = new Set(['fontsize', 'lyric.size', 'music.size', 'text.size']);

const ORNAMENT_FORMS: Readonly<Record<string, string>> = {
  'mordent norm': 'lower',
  'mordent inv': 'upper',
  'turn norm': 'upper',
  'turn inv': 'lower',
};

/** What says the same in 5.1, or `undefined` where nothing does. */
export function upgradedAttribute(
  element: string,
  old: string,
  value: string,
): Attributes | undefined {
  const name = Object.hasOwn(RENAMED_ATTRIBUTES, old) ? (RENAMED_ATTRIBUTES[old] as string) : old;
  const inPulses = /^\d+p$/.test(value);
  if (name === 'meter.form' && value === 'invis') return { 'meter.visible': 'false' };
  if (name === 'form' && element === 'meterSig' && value === 'invis') return { visible: 'false' };
  if (name === 'form') return { form: ORNAMENT_FORMS[`${element} ${value}`] ?? value };
  if (name === 'size' && /^(cue|normal)$/.test(value)) return { cue: String(value === 'cue') };
  if (name === 'style' && element === 'pedal') return { form: value };
  if (name === 'dur.ges' && inPulses) return { 'dur.ppq': value.slice(0, -1) };
  if (name === 'tstamp.ges' && inPulses) return undefined;
  if (name === 'stem.len') return { [name]: value.replace(/^-/, '') };
  if (FONT_SIZES.has(name) && /^[\d.]+$/.test(value)) return { [name]: `${value}pt` };
  return WITHDRAWN.has(name) ? undefined : { [name]: value };
}
