"""Parts with colours, materials, components and units."""

import json
import shutil

from .harness import PROGRAMS, ROOT, CommandTest

BEARING = (
    [ROOT / "examples" / "ball_bearing.c", "bore=20", "outside_dia=47", "width=14"],
    'set VIEW material=Steel density=7810\nset body component=yes\nset "Inner Ring" colour=red\nset balls component=yes\n',
)
PACKAGE = (
    [ROOT / "examples" / "soic_package.c", "pins=8", "pitch=1.27", "length=4.9", "width=3.9", "height=1.75", "span=6"],
    'set body colour=#26282b material=Epoxy density=1900\nset leads colour=#d9b44a material="Copper #2" density=8900 # tinned\n',
)
UNITS = "mm kN kg MPa kg/m cm3 rpm % °C kW V A Hz rad ms deg in lb N/mm² Nm mm²".split()
COLUMNS = {f"column{i}": unit for i, unit in enumerate(UNITS)}


class FactsTest(CommandTest):
    def make(self, part, *words):
        self.plib31("run", *part[0], "--style", self.write("part.style", part[1]), *words)

    def publish(self, program, *lines):
        """Publishes one family, from t.csv."""
        shutil.copy(PROGRAMS / program, self.dir)
        family = "".join(f"    {line}\n" for line in (f"program: {program}", "table: t.csv", *lines))
        self.write("l.yaml", f"title: Parts\nsupplier: {{name: Example Works}}\nfamilies:\n  - id: f\n{family}")
        shutil.rmtree(self.dir / "out", ignore_errors=True)
        self.plib31("publish", "l.yaml", "--out", "out")

    def published(self, extension):
        [path] = (self.dir / "out").rglob(f"*.{extension}")
        return path

    def publish_columns(self, protocol):
        self.write("t.csv", f"size,a,b,c,code,{','.join(COLUMNS)}\nA,1,2,3,0603{',2.5' * len(COLUMNS)}\n")
        columns = {"a": {"label": "Width", "unit": "mm", "id": "EW-1"}}
        columns.update({name: {"unit": unit} for name, unit in COLUMNS.items()})
        self.publish("block.f", f"protocol: {protocol}", "formats: [step]", "pictures: false",
                     "material: {name: O'Neil steel, density: 7850}", f"columns: {json.dumps(columns, ensure_ascii=False)}")
        return self.published("step")

    def sound(self, path):
        [file] = json.loads(self.plib31("inspect", path, "--json").stdout)["files"]
        self.assertEqual((file["verdict"], file["findings"]), ("sound", []))

    def read_back(self, path):
        """The properties and the material that the STEP reader finds, as BimDump shows them."""
        self.sound(path)
        self.plib31("convert", path, "back.bimj3")
        [model] = [value for value in json.loads(self.read("back.bimj3")).values() if isinstance(value, dict) and "_1" in value]
        whole = next(element for key, element in model.items() if key.startswith("$$"))
        return {record[0]: record[1] for record in whole["P1"] + whole["P2"]}
