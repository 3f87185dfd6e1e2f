import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { BIN, folderWith } from '../support/cli.js';

const measure = (n: number) =>
  `<measure n="${n}"><staff n="1"><layer n="1"><note xml:id="n${n}" pname="c" oct="4" dur="${n === 20 ? 2 : 1}"${n === 30 ? ' durr="1"' : ''}/></layer></staff></measure>`;
const SCORE = `<mei xmlns="http://www.music-encoding.org/ns/mei" meiversion="5.1">
<meiHead><fileDesc><titleStmt><title>Étude</title></titleStmt><pubStmt/></fileDesc></meiHead>
<music><body><mdiv><score>
<scoreDef meter.count="4" meter.unit="4"><staffGrp><staffDef n="1" lines="5"/></staffGrp></scoreDef>
<section>${Array.from({ length: 40 }, (_, i) => measure(i + 1)).join('\n')}</section>
</score></mdiv></body></music></mei>`;

test('the findings are the same where there is no WebAssembly', () => {
  const cwd = folderWith({ 'a.mei': SCORE });
  const reportWith = (...flags: string[]) => {
    const args = [...flags, BIN, 'validate', 'a.mei', '--schema', 'core', '--format', 'json'];
    const env = { RASTRUM_OFFLINE: '1', RASTRUM_CACHE: folderWith() };
    return JSON.parse(spawnSync(process.execPath, args, { cwd, env }).stdout.toString());
  };
  const report = reportWith('--jitless');
  expect(report.files[0].diagnostics.map(({ code }) => code)).toEqual([
    'measure-underfull',
    'attribute-unknown',
  ]);
  expect(report).toEqual(reportWith());
});
