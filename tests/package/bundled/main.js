// An application for the bundlers to build. It steps each search to its end, and lists the results.
import { builtinGrammar } from "chartwalk";

const searches = [
  ["attachment", "she saw the man", "astar:sx"],
  ...["astar:coarse", "picky", "beam", "two-stage", "lexicalised"].map((strategy) => ["english", "The owl saw a mouse.", strategy]),
];
const results = [];
for (const [name, sentence, strategy] of searches) {
  const parser = await (await builtinGrammar(name)).parser(sentence, { strategy });
  let steps = 0;
  while (parser.step()) steps += 1;
  results.push({ steps, tree: parser.finish().tree });
}
console.log(JSON.stringify(results));
