"""Every `sh` block of the manual runs as printed, each page in a folder that has only the examples."""

import os
import re

from support.harness import BUILD, EXAMPLES, ROOT, CommandTest

PAGES = [ROOT / "README.md", EXAMPLES / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


class Manual(CommandTest):
    def test_commands(self):
        for page in PAGES:
            script = "".join(re.findall(r"^```sh\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE))
            # The make targets have tests of their own.
            script = re.sub(r"^(sudo )?(make|apt) .*\n", "", script, flags=re.MULTILINE)
            folder = self.dir / f"{page.parent.name}-{page.stem}"
            folder.mkdir()
            for name in ("examples", "schema", "testdata"):
                (folder / name).symlink_to(ROOT / name)
            with self.subTest(page.name):
                self.command("bash", "-eu", "-c", script, cwd=folder, env={"PATH": f"{BUILD}:{os.environ['PATH']}"})

    def test_links(self):
        for page in PAGES:
            for target in re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name} links to {target}")

    def test_the_readme_lists_every_page(self):
        listed = set(re.findall(r"\]\(docs/([\w-]+\.md)", PAGES[0].read_text()))
        self.assertEqual(listed, {page.name for page in PAGES[2:]})
