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
# The unit that a column is given, and how it is read back.
COLUMNS = {
    f"column{i}": pair
    for i, pair in enumerate(
        [(same, same) for same in ("mm", "kN", "kg", "MPa", "kg/m", "cm3", "rpm", "%", "°C", "kW", "V", "A", "Hz", "rad", "ms")]
        + [("deg", "DEGREE"), ("in", "INCH"), ("lb", "POUND"), ("N/mm²", "N/mm2"), ("Nm", "N m"), ("mm²", "mm2")]
    )
}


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
        columns.update({name: {"unit": unit} for name, (unit, _) in COLUMNS.items()})
        self.publish("block.f", f"protocol: {protocol}", "formats: [step]", "pictures: false",
                     "material: {name: O'Neil steel, density: 7850}", f"columns: {json.dumps(columns, ensure_ascii=False)}")
        return self.published("step")

    def sound(self, path):
        [file] = json.loads(self.plib31("inspect", path, "--json").stdout)["files"]
        self.assertEqual((file["verdict"], file["findings"]), ("sound", []))
        return file

    def top(self, path):
        return self.sound(path)["products"][0]

    @staticmethod
    def properties(product):
        return {entry["name"]: (entry["value"], entry.get("unit")) for entry in product["properties"]}
