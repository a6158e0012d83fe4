// Fails if source files are tangled, and shows the imports that tie them. Arguments narrow it to some folders.
import { join } from "node:path";
import { importsUnder, tanglesOf } from "./circles.js";
import { membersIn, ROOT } from "./workspace.js";

const asked = process.argv.slice(2).map((folder) => join(ROOT, folder));
const folders = asked.length > 0 ? asked : membersIn("packages", "plugins", "apps").map(({ path }) => path);
for (const folder of folders) {
  const graph = importsUnder(join(folder, "src"), ROOT);
  for (const knot of tanglesOf(graph)) {
    process.exitCode = 1;
    console.error(`${knot.length} files import each other. A circle may hold four, in one folder.`);
    const short = (file: string): string => file.replace(/^.*?\/src\//, "");
    for (const file of knot) {
      const within = [...new Set(graph.get(file))].filter((other) => knot.includes(other));
      console.error(`  ${file} -> ${within.map(short).join(", ")}`);
    }
  }
}
