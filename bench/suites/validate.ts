import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import {
  chorale,
  type Figure,
  jing,
  type Process,
  quartet,
  race,
  rastrum,
  shared,
  timeRatio,
} from '../harness.js';

/** Node and a streaming parser that builds nothing: the floor for any checker in JavaScript. */
function parsingAlone(file: string): Process {
  const script = `new (require('saxes').SaxesParser)({ xmlns: true }).write(fs.readFileSync(process.argv[1], 'utf8')).close()`;
  return { command: [process.execPath, '-e', script, file] };
}

function xmllint(file: string): Process {
  return {
    command: ['xmllint', '--noout', '--relaxng', shared('mei-releases/5.1/mei-all.rng'), file],
  };
}

/** All checks with a warm cache, against Jing on the grammar alone. */
export function run(): Figure[] {
  const small = race({
    jing: jing([chorale()]),
    ours: rastrum('validate', chorale()),
    cold: { ...rastrum('validate', chorale()), cold: true },
    floor: parsingAlone(chorale()),
    xmllint: xmllint(chorale()),
  });
  const large = race({
    jing: jing([quartet()]),
    ours: rastrum('validate', quartet()),
    floor: parsingAlone(quartet()),
    xmllint: xmllint(quartet()),
  });

  // Jing takes one grammar for all files, and only this one accepts every root among them.
  const folder = shared('documents/samples/5.1');
  const files = readdirSync(folder).map((name) => join(folder, name));
  const corpus = race({
    jing: jing(files, '5.1/mei-all_anyStart.rng'),
    ours: rastrum('validate', folder),
  });

  return [
    timeRatio('chorale / Jing', small.ours, small.jing, 0.25),
    timeRatio('chorale, empty cache / Jing', small.cold, small.jing, 0.8),
    timeRatio('chorale: xmllint / Jing', small.xmllint, small.jing),
    timeRatio('chorale: parsing alone / Jing', small.floor, small.jing),
    timeRatio('quartet / Jing', large.ours, large.jing, 0.45),
    {
      name: 'quartet, peak memory in MB',
      value: large.ours.megabytes,
      atMost: 200,
      detail: `Jing ${large.jing.megabytes.toFixed(0)} MB`,
    },
    timeRatio('quartet: xmllint / Jing', large.xmllint, large.jing),
    timeRatio('quartet: parsing alone / Jing', large.floor, large.jing),
    timeRatio(`${files.length} samples / Jing`, corpus.ours, corpus.jing, 0.7),
  ];
}
