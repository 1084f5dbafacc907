"""The programs of examples/models, built against the shared library as a user builds them."""

from support.harness import BUILD, EXAMPLES, ROOT, SANITIZED, CommandTest

SCHEMA = """SCHEMA assemblies;
ENTITY product; name : STRING; END_ENTITY;
ENTITY product_definition_formation; of_product : product; END_ENTITY;
ENTITY product_definition; formation : product_definition_formation; END_ENTITY;
ENTITY documented_definition SUBTYPE OF (product_definition); END_ENTITY;
ENTITY product_definition_relationship;
  relating_product_definition, related_product_definition : product_definition;
END_ENTITY;
ENTITY next_assembly_usage_occurrence SUBTYPE OF (product_definition_relationship); END_ENTITY;
END_SCHEMA;
"""

ASSEMBLY = """ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');
FILE_SCHEMA(('ASSEMBLIES'));ENDSEC;DATA;
#10=PRODUCT('wheel');#11=PRODUCT_DEFINITION_FORMATION(#10);#1=PRODUCT_DEFINITION(#11);
#20=PRODUCT('axle');#21=PRODUCT_DEFINITION_FORMATION(#20);#2=PRODUCT_DEFINITION(#21);
#30=PRODUCT('cart');#31=PRODUCT_DEFINITION_FORMATION(#30);#3=DOCUMENTED_DEFINITION(#31);
#4=NEXT_ASSEMBLY_USAGE_OCCURRENCE(#3,#2);#5=NEXT_ASSEMBLY_USAGE_OCCURRENCE(#2,#1);
#6=NEXT_ASSEMBLY_USAGE_OCCURRENCE(#2,#1);#7=PRODUCT_DEFINITION_RELATIONSHIP(#1,#3);
ENDSEC;END-ISO-10303-21;
"""


class ModelExamples(CommandTest):
    def build(self, name):
        flags = ["-fsanitize=address,undefined"] if SANITIZED else []
        self.command("cc", "-std=c99", "-Wall", "-Wextra", "-Werror", *flags, f"-I{ROOT / 'include'}",
                     EXAMPLES / "models" / f"{name}.c", f"-L{BUILD}", f"-Wl,-rpath,{BUILD}", "-lplib31", "-o", name)
        return self.dir / name

    def test_list_products(self):
        program = self.build("list_products")
        self.write("schemas/assemblies.exp", SCHEMA)
        self.write("cart.step", ASSEMBLY)
        result = self.command(program, "cart.step", env={"PLIB31_SCHEMA_PATH": "schemas"})
        self.assertEqual(result.stdout, "cart\n  axle\n    wheel\n    wheel\n")
        result = self.command(program, "cart.step", env={"PLIB31_SCHEMA_PATH": "", "ASAN_OPTIONS": "detect_leaks=0"}, status=1)
        self.assertIn("without a schema", result.stderr)

    def test_build_stock(self):
        self.assertEqual(self.command(self.build("build_stock"), "stock.p21").stdout, "The nuts weigh 2300 g.\n")
        text = self.read("stock.p21")
        self.assertIn("FILE_NAME('Shelf 7',", text)
        self.assertIn("FILE_SCHEMA(('STOCK'));", text)
        self.assertIn("#1=ARTICLE('Nut M10',11.5);\n#2=BIN(#1,200);\n#3=ARTICLE('Washer 10',3.5);\n#4=BIN(#3,500);\n", text)
