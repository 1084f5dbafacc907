"""The names and article numbers of a library's parts, and slips in a description that are still good YAML."""

import json
import re
import shutil

from support.harness import EXAMPLES, PROGRAMS, CommandTest

TABLE = "designation,size,a,b,c\nSx5,S,1,2,5\nLx9,L,3,4,9\n"
FAMILY = "  - {id: %s, program: block.f, table: t.csv, pictures: false, formats: [p21], %s}\n"
SERIES = 'name: "{size}x{c}", series: {c: [5, 7]}'


class Names(CommandTest):
    def publish(self, *families, table=TABLE, status=0):
        shutil.copy(PROGRAMS / "block.f", self.dir)
        self.write("t.csv", table)
        self.write("l.yaml", "families:\n" + "".join(FAMILY % (f"f{i}", keys) for i, keys in enumerate(families)))
        return self.plib31("publish", "l.yaml", "--out", "out", status=status).stderr

    def column(self, name):
        return [part["values"][name] for part in json.loads(self.read("out/index.json"))["families"][0]["parts"]]

    def articles(self):
        return re.findall("<SUPPLIER_PID>(.*)</", self.read("out/bmecat.xml"))

    def test_a_designation_follows_its_series(self):
        self.assertEqual(self.publish(SERIES), "")
        self.assertEqual(self.column("designation"), ["Sx5", "Sx7", "Lx5", "Lx7"])
        self.assertEqual(self.info("out/f0/Sx7.p21")["parameters"]["designation"], "Sx7")
        self.publish(SERIES, table=TABLE.replace("Lx9", "Large"))
        self.assertEqual(self.column("designation"), ["Sx5", "Sx5", "Large", "Large"])

    def test_the_example_tables_name_their_parts_with_a_length(self):
        for program, name in (("iso4014_bolt.f90", "M10x50"), ("iso4762_screw.c", "M10x40")):
            source = EXAMPLES / program
            self.plib31("family", source, source.with_suffix(".csv"), "-o", name, "--format", "p21", "--pictures", "no")
            self.assertIn(f"{name}.p21", self.names(name))

    def test_article_numbers(self):
        self.publish(SERIES + ', article: "0{a}-{c}"')
        self.assertEqual(self.articles(), ["01-5", "01-7", "03-5", "03-7"])
        self.assertEqual(self.column("supplier_pid"), self.articles())
        self.publish("", table="size,a,b,c,supplier_pid\nS,1,2,3,0042\nL,1,2,4,4711.10\n")
        self.assertEqual(self.articles(), ["0042", "4711.10"])

    def test_article_numbers_must_tell_the_parts_apart(self):
        self.assertIn("l.yaml:2: error: t.csv:2: the article number 'S' is another part's",
                      self.publish(SERIES + ', article: "{size}"', status=1))
        self.assertIn("l.yaml:3: error", self.publish(*['article: "{size}"'] * 2, status=1))
        self.assertIn("32 characters", self.publish('article: "{size}%s"' % ("x" * 32), status=1))
        self.assertIn("the nearest is 'size'", self.publish('article: "{sise}"', status=1))
        self.assertIn("is empty", self.publish("", table="size,a,b,c,supplier_pid\nS,1,2,3,\n", status=1))
        self.assertEqual(self.names("out"), [])

    def test_decimal_commas_do_not_split_a_number(self):
        self.assertIn("l.yaml:2: error: 1,5 is ambiguous", self.publish("series: {c: [1,5, 2,7]}", status=1))
        self.publish("series: {c: [1,5,2.5]}")
        self.assertEqual(self.column("c"), [1, 5, 2.5] * 2)

    def test_slips_get_a_warning(self):
        slips = {'name: "{size}", series: {c: [5, 7]}': "several parts are named 'S'",
                 "material: {name: Steel, density: 7.85}": "write 7850", "title: “Blocks”": "curly"}
        for keys, words in slips.items():
            self.assertRegex(self.publish(keys), f"l.yaml:2: warning: .*{words}")

    def test_a_no_break_space_is_named(self):
        self.write("l.yaml", "title:\u00a0Blocks\nfamilies: []\n")
        self.assertIn("line 1 has a no-break space", self.plib31("publish", "l.yaml", "--out", "out", status=1).stderr)
