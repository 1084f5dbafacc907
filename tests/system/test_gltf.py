"""Khronos's validator, from npm, on GLB files of every kind."""

import json

from support.bricks import assembly
from support.harness import BUILD, EXAMPLES, PROGRAMS
from support.meshes import AWKWARD_TEXT, BODIES, FIGURES, SOLIDS, MeshTest

VALIDATOR = "gltf-validator@2.0.0-dev.3.10"
FOLDER = BUILD / "npm" / VALIDATOR

REPORT = """
const [, folder, ...paths] = process.argv;
const validator = require(folder + '/node_modules/gltf-validator');
(async () => {
  const issues = {};
  for (const path of paths)
    issues[path] = (await validator.validateBytes(new Uint8Array(require('fs').readFileSync(path)))).issues.messages;
  console.log(JSON.stringify(issues));
})();
"""


class Validator(MeshTest):
    def issues(self, *paths):
        if not (FOLDER / "node_modules/gltf-validator/package.json").exists():
            FOLDER.mkdir(parents=True, exist_ok=True)
            options = ("--no-save", "--no-package-lock", "--ignore-scripts", "--no-audit", "--no-fund")
            self.command("npm", "install", "--prefix", FOLDER, *options, VALIDATOR)
        return json.loads(self.command("node", "-e", REPORT, FOLDER, *paths).stdout)

    def test_it_has_no_remark_on_any_file(self):
        unseen = self.write("unseen.txt", "lines show=no\n")
        runs = {shape: (BODIES, f"shape={shape}") for shape in (*SOLIDS, "disc")} | {
            "annotated": (BODIES, "shape=tube", "annotated=true", f"set={AWKWARD_TEXT}", "--length-unit", "in"),
            "far": (BODIES, "shape=block", "x=9000", "--tolerance", 0.0001),
            "flat": (FIGURES,),
            "unseen": (PROGRAMS / "line.c", "length=1", "--style", unseen),
        }
        for name, words in runs.items():
            self.plib31("run", *words, "-o", f"{name}.glb")
        self.plib31("family", EXAMPLES / "iso4032_nut.f90", EXAMPLES / "iso4032_nut.csv", "--out", "nuts",
                    "--format", "glb", "--pictures", "no", "--shard", "1/6")  # fmt: skip
        self.plib31("convert", self.write("pair.stp", assembly()), "pair.glb")
        paths = [name for name in self.names() if name.endswith(".glb")]
        self.assertGreater(len(paths), len(runs))
        self.assertEqual(self.issues(*paths), {path: [] for path in paths})

    def test_it_notices_a_fault(self):
        [data] = self.make(BODIES, "shape=block", formats=["glb"])
        self.write("bad.glb", data.replace(b'"count":36', b'"count":39'))
        self.assertIn("ACCESSOR_TOO_LONG", [issue["code"] for issue in self.issues("bad.glb")["bad.glb"]])
