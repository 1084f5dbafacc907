"""What was compiled against release 1 still works. testdata/release1 has its headers and its symbols."""

import math
import re

from support.harness import BUILD, ROOT, TESTDATA, CommandTest

OLD = TESTDATA / "release1"
HEADERS = "".join(path.read_text() for path in sorted((OLD / "include").rglob("*.h")))
CODE = re.sub(r"/\*.*?\*/", "", HEADERS, flags=re.DOTALL)


class Release1(CommandTest):
    def build_and_run(self, source, include):
        self.command("cc", "-std=c11", "-I", include, source, "-L", BUILD, "-lplib31", "-o", "program")
        env = {"LD_LIBRARY_PATH": BUILD, "PLIB31_SOLID_MODULE": BUILD / "plib31-solid.so"}
        return self.command("./program", env=env).stdout

    def test_every_symbol_is_exported(self):
        exported = self.command("nm", "-D", "--defined-only", "--format=just-symbols", BUILD / "libplib31.so").stdout
        promised = set((OLD / "symbols.txt").read_text().split())
        self.assertGreater(len(promised), 2 * 154)
        self.assertEqual(promised - set(exported.split()), set())

    def test_every_function_keeps_its_type(self):
        prototypes = re.findall(r"^P31_API [^;]*;", CODE, re.MULTILINE)
        self.assertGreater(len(prototypes), 154)
        self.write("both.c", "#include <plib31.h>\n" + "\n".join(prototypes))
        self.command("cc", "-std=c11", "-fsyntax-only", "-I", ROOT / "include", "both.c")

    def test_structs_keep_their_layout_and_constants_their_values(self):
        values = []
        for name, body in re.findall(r"typedef struct (\w+) \{(.*?)\} \1;", CODE, re.DOTALL):
            values += [f"sizeof({name})", f"_Alignof({name})"]
            for member in re.findall(
                r"\b([a-z]\w*)(?:\[\w+\])*[,;]", re.sub(r"\(\*(\w+)\)\(.*?\)", r"\1", body, flags=re.DOTALL)
            ):
                values += [f"offsetof({name}, {member})", f"sizeof((({name} *)0)->{member})"]
        for body in re.findall(r"\benum (?:\w+ )?\{(.*?)\}", CODE, re.DOTALL):
            values += re.findall(r"(?:^|,)\s*(P31_\w+)", body)
        self.assertLessEqual({"sizeof(p31_view_options)", "offsetof(p31_measures, high)", "P31_FORMAT_STL"}, set(values))
        lines = "".join(f'printf("{value} %lld\\n", (long long){value});\n' for value in values)
        source = self.write("layout.c", f"#include <plib31.h>\n#include <stdio.h>\nint main(void) {{\n{lines}}}\n")
        self.assertEqual(self.build_and_run(source, ROOT / "include"), self.build_and_run(source, OLD / "include"))

    def test_a_program_with_its_headers_runs(self):
        said = self.build_and_run(OLD / "program.c", OLD / "include")
        self.assertEqual(said, f"0 findings, 0 differences, 1 solid of {math.pi * 3**2 * 20:.3f}\n")
        self.assertIn("AP242", self.read("pin.step"))
