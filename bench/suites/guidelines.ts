import {
  chorale,
  type Figure,
  jing,
  race,
  rastrum,
  scratchFolder,
  shared,
  timeRatio,
} from '../harness.js';

/** The largest site there is, with its examples run but not engraved. */
export function run(): Figure[] {
  const odd = shared('mei-releases/5.1/mei-all_compiled.odd');
  const build = rastrum('build', odd, '--to', 'html', '--no-engrave', '--out', scratchFolder());
  const costs = race({ jing: jing([chorale()]), ours: { ...build, cold: true } });
  const name = 'guidelines of mei-all 5.1, not engraved / Jing on the chorale';
  return [timeRatio(name, costs.ours, costs.jing, 5)];
}
