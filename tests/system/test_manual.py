"""The manual as its reader has it: installed, with the installed command, in a folder that has only a copy of the examples."""

import os
import re
import shutil
import tempfile
from pathlib import Path

from support.harness import BUILD, ROOT, CommandTest

PREFIX = "/usr/local"
FENCE = re.compile(r"^```(\w*)\n(.*?)^```", re.DOTALL | re.MULTILINE)


def blocks(page, language):
    return [text for kind, text in FENCE.findall(page.read_text()) if kind == language]


def prose(page):
    return FENCE.sub("", page.read_text())


def links(page):
    """Each local link and picture of a page, as its file and its anchor."""
    for target in re.findall(r'(?:\]\(|src=")(?!https?:)([^)"]+)', re.sub(r"`[^`\n]*`", "", prose(page))):
        path, _, anchor = target.partition("#")
        yield (page.parent / path).resolve() if path else page, anchor


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Manual(CommandTest):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory(prefix="plib31-test-")
        cls.addClassCleanup(folder.cleanup)
        maker = CommandTest()
        maker.dir = Path(folder.name).resolve()
        maker.command("make", "-C", ROOT, "install", f"BUILD={os.path.relpath(BUILD, ROOT)}", f"DESTDIR={maker.dir}",
                      timeout=1800)
        cls.prefix = Path(f"{maker.dir}{PREFIX}")
        cls.manual = cls.prefix / "share/doc/plib31"
        cls.readme = cls.manual / "README.md"
        cls.pages = sorted(cls.manual.rglob("*.md"))

    def shell(self, page, script, **options):
        """Runs a script in the page's own folder, as a user who has no schemas yet."""
        folder = self.dir / f"{page.parent.name}-{page.stem}"
        if not folder.exists():
            shutil.copytree(self.manual / "examples", folder / "examples")
        [packages] = self.prefix.glob("lib/python3*/*-packages")
        env = {"PATH": f"{self.prefix}/bin:{os.environ['PATH']}", "PYTHONPATH": packages, "XDG_DATA_HOME": folder / ".data"}
        return self.command("env", "-u", "PLIB31_SOLID_MODULE", "-u", "PLIB31_SCHEMA_PATH", "bash", "-eu", "-c",
                            script.replace(PREFIX, str(self.prefix)), cwd=folder, env=env, **options)

    def test_commands(self):
        for page in self.pages:
            # The make targets have tests of their own.
            script = re.sub(r"^(sudo )?(make|apt) .*\n", "", "".join(blocks(page, "sh")), flags=re.MULTILINE)
            with self.subTest(page.name):
                self.assertNotIn("schemas fetch", script, "it would use the network; show it in a `text` block")
                self.shell(page, script)

    def test_sessions_print_what_is_shown(self):
        """A `console` block is one command and its output, in which long lines may be wrapped."""
        self.assertTrue(blocks(self.readme, "console"))
        for page in self.pages:
            for session in blocks(page, "console"):
                command, shown = session.removeprefix("$ ").split("\n", 1)
                with self.subTest(page.name, command=command):
                    printed = self.shell(page, f"{command} 2>&1", status=None).stdout
                    self.assertEqual(" ".join(printed.split()), " ".join(shown.split()))

    def test_links(self):
        for page in self.pages:
            for target, anchor in links(page):
                with self.subTest(page.name, target=target.name, anchor=anchor):
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_the_readme_lists_every_page(self):
        contents = prose(self.readme).split("\n## Manual\n")[1]
        pages = {"examples/README.md", *(f"docs/{page.name}" for page in (ROOT / "docs").glob("*.md"))}
        self.assertEqual(set(re.findall(r"\]\(([^)#]+)", contents)), pages)
