import {
  chorale,
  type Figure,
  jing,
  type Process,
  race,
  rastrum,
  scratchFolder,
  shared,
  timeRatio,
} from '../harness.js';

function site(odd: string, ...flags: string[]): Process {
  const output = ['--to', 'html', '--no-engrave', '--out', scratchFolder()];
  return { ...rastrum('build', shared(odd), ...flags, ...output), cold: true };
}

/** The largest sites, not engraved. One that is built on a source also runs examples from its chapters. */
export function run(): Figure[] {
  const costs = race({
    jing: jing([chorale()]),
    compiled: site('mei-releases/5.1/mei-all_compiled.odd'),
    customized: site('odd/mei-5.0/customizations/mei-all.xml', '--source', '5.0'),
  });
  return [
    timeRatio(
      'guidelines of compiled mei-all 5.1 / Jing on the chorale',
      costs.compiled,
      costs.jing,
      5,
    ),
    timeRatio(
      'guidelines of mei-all on source 5.0 / Jing on the chorale',
      costs.customized,
      costs.jing,
      5,
    ),
  ];
}
