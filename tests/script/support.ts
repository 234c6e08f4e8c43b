// Scripts on small problems, without the engine.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Inspector } from "../../package/script/inspector";
import { instrument } from "../../package/script/instrument";
import { upTo } from "../../package/script/problem";
import { Script } from "../../package/script/script";

export const templatePath = (name) => fileURLToPath(new URL(`../../www/code/templates/${name}.js`, import.meta.url));
export const template = (name) => readFileSync(templatePath(name), "utf8");

export function onLine(xs = [0, 2, 3, 7, 8, 10], k = 2) {
  const [all, places] = [upTo(xs.length), Float64Array.from(xs.flatMap((x) => [x, 0]))];
  return { n: xs.length, k, seed: 1, bisects: false, sites: all, clients: all, open: [], costs: { places } };
}

export function ran(source, problem = onLine()) {
  const program = instrument(source);
  if (program.message) throw new Error(`${program.message} on line ${program.line} of\n${source}`);
  const script = new Script(program, problem);
  const [round, inspector] = [script.solve((name) => script.run(name)), new Inspector(script)];
  function at(step) {
    const moment = inspector.momentAt(round, step);
    const values = Object.fromEntries(moment.variables.map(({ name, preview }) => [name, preview.join("")]));
    const marked = moment.variables.filter(({ binding }) => moment.changed.includes(binding)).map(({ name }) => name);
    return { ...moment, values, marked, line: program.statements[moment.statement]?.line };
  }
  return { script, round, inspector, at, find: (...args) => inspector.find(round, ...args) };
}
