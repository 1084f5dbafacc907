"""The catalogue as a customer uses it, in Chromium, from disk."""

import json
import os
import shutil
import urllib.parse

from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait
from support.harness import PROGRAMS, CommandTest

MARKUP = "<script>document.title='owned'</script>"
TABLE = f"""name,a,b,c,note
small,1,2,3,brass
large,10,20,30,steel
{MARKUP},4,5,6,"<img src=x onerror=""document.title='owned'"">"
broken,1,2,-3,steel
"""
SIZES = "size,a,b,finish\nB10,10,20,zinc\nB2.5,2.5,5,plain\nB2,2,3/4,zinc\n"
LIBRARY = """title: Blocks & <bars>
supplier: {name: Example Works}
families:
  - id: block
    title: Plain block
    program: block.f
    table: sizes.csv
    name: "{size}x{c}"
    series: {c: [10, 100]}
    material: {name: Steel, density: 7850}
    columns: {a: {label: Width, unit: mm}, b: {label: Depth, unit: mm}, c: {label: Height, unit: mm}}
    views: {solid: {title: Solid}, thin: {title: Thin, b: 0.5}}
  - {id: bar, title: "Bar <i>stock</i>", program: block.f, table: odd.csv, pictures: no, formats: [p21]}
"""
FLAGS = (
    "headless use-angle=swiftshader enable-unsafe-swiftshader disable-quic no-first-run disable-background-networking "
    "disable-component-update disable-sync"
)
# The width and height in page pixels of what the 3D view has drawn.
DRAWN = """
const view = document.querySelector('figure:not([hidden]) canvas'), done = arguments[0];
requestAnimationFrame(() => {
  const {clientWidth: width, clientHeight: height} = view, pen = new OffscreenCanvas(width, height).getContext('2d');
  pen.drawImage(view, 0, 0, width, height);
  const columns = new Set, rows = new Set;
  new Uint32Array(pen.getImageData(0, 0, width, height).data.buffer).forEach((pixel, i) => {
    if (pixel >>> 31) columns.add(i % width), rows.add(Math.floor(i / width));
  });
  done([columns.size, rows.size]);
});
"""


class BrowserTest(CommandTest):
    def open_browser(self, *more_flags):
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
        for flag in [*FLAGS.split(), *more_flags, f"user-data-dir={self.dir / 'profile'}"] + ["no-sandbox"] * (os.geteuid() == 0):
            options.add_argument(f"--{flag}")
        self.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        self.addCleanup(self.browser.quit)
        self.browser.get("about:blank")
        self.browser.get_log("performance")
        self.browser.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(self.dir / "got")})
        self.resize(1366)

    def resize(self, width):
        self.width = width
        metrics = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)

    def publish(self):
        shutil.copy(PROGRAMS / "block.f", self.dir)
        self.write("sizes.csv", SIZES)
        self.write("odd.csv", TABLE.replace("broken,1,2,-3", "Größe 50% #1,1,2,3"))
        self.plib31("publish", self.write("l.yaml", LIBRARY), "--out", "out")

    def visit(self, page):
        self.browser.get(f"{self.dir.as_uri()}/out/{page}")

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].filter(e => e.offsetParent).map(e => e.textContent.trim())"
        return self.browser.execute_script(script, selector)

    def listed(self):
        return self.texts("#parts tbody th")

    def type(self, selector, text):
        self.find(selector).send_keys(Keys.CONTROL, "a", Keys.NULL, Keys.DELETE, text)

    def wait(self, condition):
        return WebDriverWait(self.browser, 30, 0.05).until(lambda _: condition())

    def drawn(self):
        self.wait(lambda: self.find("figure:not([hidden]) canvas"))
        return self.browser.execute_async_script(DRAWN)

    def assert_page_is_whole(self):
        """It fits the window, its pictures decode, and its links lead to files."""
        self.assertLessEqual(self.browser.execute_script("return document.body.scrollWidth"), self.width)
        decode = """Promise.all([...document.images].map(image => (image.loading = 'eager', image.decode())))
                    .then(() => arguments[0](null), error => arguments[0](String(error)))"""
        self.assertIsNone(self.browser.execute_async_script(decode))
        for url in self.browser.execute_script("return [...document.links].map(link => link.pathname)"):
            self.assertTrue(os.path.isfile(urllib.parse.unquote(url)), url)

    def assert_in_sight(self, selector):
        box = self.find(selector).rect
        self.assertTrue(0 < box["x"] < box["x"] + box["width"] <= self.width and box["y"] + box["height"] < 800, box)

    def assert_quiet_and_on_disk(self):
        self.assertEqual([entry for entry in self.browser.get_log("browser") if entry["level"] == "SEVERE"], [])
        events = [json.loads(entry["message"])["message"] for entry in self.browser.get_log("performance")]
        urls = [event["params"]["request"]["url"] for event in events if event["method"] == "Network.requestWillBeSent"]
        self.assertTrue(urls)
        self.assertEqual([url for url in urls if not url.startswith((self.dir.as_uri(), "data:", "blob:"))], [])


class Library(BrowserTest):
    def search(self):
        self.visit("index.html")
        self.assertEqual(self.texts("#families h3"), ["Plain block", "Bar <i>stock</i>"])
        self.assert_page_is_whole()
        for query, names in (("grosse", []), ("größe", ["Größe 50% #1"]), ("owned", [MARKUP]), ("B2×10", ["B2x10"]),
                             ("block zinc 100", ["B10x100", "B2x100"])):  # fmt: skip
            self.type("#search", query)
            self.assertEqual(self.texts("#results b"), names)
            self.assert_page_is_whole()
        self.assertEqual(self.browser.title, "Blocks & <bars>")
        self.assertEqual(self.texts("#families h3"), ["Plain block"])
        self.find("#families a").click()

    def sort_and_filter(self):
        self.assertEqual(self.listed(), ["B10x10", "B10x100", "B2.5x10", "B2.5x100", "B2x10", "B2x100"])
        self.assertEqual(self.texts("#parts tbody tr:first-child td")[:-1], ["B10", "10", "20", "zinc", "10", "15.7"])
        self.assert_page_is_whole()
        self.assert_in_sight("#parts a[download]")
        if self.width > 1000:
            self.assertEqual(self.texts("thead th")[2:4], ["Width mm", "Depth mm"])
            self.find("thead th:nth-child(4) button").send_keys(Keys.ENTER)
        else:
            Select(self.find("#order")).select_by_visible_text("Depth ↑")
            self.find("#show-filters").click()
        self.assertEqual(self.listed()[::2], ["B2x10", "B2.5x10", "B10x10"])
        self.type("[aria-label='Width from']", "2,5")
        self.type("[aria-label='Height to']", "50")
        self.assertEqual(self.listed(), ["B2.5x10", "B10x10"])
        self.find("select[aria-label=finish]").send_keys("zinc")
        self.assertEqual(self.texts("#count"), ["1 of 6 parts"])
        self.browser.refresh()
        self.assertEqual(self.listed(), ["B10x10"])
        self.download("#parts a[href$=step]")
        self.find("#parts tbody th a").send_keys(Keys.ENTER)

    def look_at_the_part(self):
        first = self.drawn()
        self.assert_page_is_whole()
        self.assertEqual(self.texts(".properties td"),
                         ["B10", "10 mm", "20 mm", "zinc", "10 mm", "Steel", "15.7 g", "7850 kg/m³", "2000 mm³"])  # fmt: skip
        self.assertEqual(self.find(".sheet img").get_attribute("alt"), "Drawing of B10x10")
        canvas = self.find("canvas")
        ActionChains(self.browser, duration=0).drag_and_drop_by_offset(canvas, 60, 20).perform()
        self.assertNotEqual(self.drawn(), first)
        canvas.send_keys(Keys.HOME)
        self.assertEqual(self.drawn(), first)
        self.find("[aria-label='Top view']").click()
        width, depth = self.drawn()
        self.assertAlmostEqual(depth / width, 20 / 10, delta=0.05)
        canvas.send_keys(Keys.LEFT * 6, "-")
        self.assertAlmostEqual(self.drawn()[0], 0.8 * depth, delta=3)
        self.pinch(canvas, 80, 40)
        self.assertAlmostEqual(self.drawn()[0], 0.4 * depth, delta=3)
        self.find("[role=tab]").send_keys(Keys.RIGHT)
        self.drawn()
        self.find("figure:not([hidden]) [aria-label='Top view']").click()
        width, depth = self.drawn()
        self.assertAlmostEqual(depth / width, 0.5 / 10, delta=0.02)

    def pinch(self, canvas, *gaps):
        x, y = self.browser.execute_script("const b = arguments[0].getBoundingClientRect(); return [b.x + 150, b.y + 99]", canvas)
        for kind, gap in (("touchStart", gaps[0]), ("touchMove", gaps[1]), ("touchEnd", None)):
            points = [{"x": x + side * gap, "y": y, "id": side + 1} for side in (-1, 1) if gap]
            self.browser.execute_cdp_cmd("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    def download(self, link):
        self.assert_in_sight(link)
        self.find(link).click()
        got = self.dir / "got/B10x10.step"
        self.wait(lambda: got.exists() and got.read_bytes() == (self.dir / "out/block/B10x10.step").read_bytes())
        got.unlink()

    def test_from_a_search_to_a_download(self):
        self.publish()
        self.open_browser()
        for width in (1366, 390):
            self.resize(width)
            self.search()
            self.sort_and_filter()
            self.look_at_the_part()
            self.download(".chief")
            self.find(".masthead input").send_keys("brass small", Keys.ENTER)
            self.wait(lambda: self.texts("#results b") == ["small"])
        self.assert_quiet_and_on_disk()

    def test_without_webgl_and_without_scripts(self):
        self.publish()
        self.open_browser("disable-3d-apis")
        self.visit("block/parts/B2x10.html")
        self.assertEqual(len(self.texts(".stage img")), 1)
        self.assert_page_is_whole()
        self.assert_quiet_and_on_disk()
        self.browser.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": True})
        self.visit("block/parts/B2x10.html")
        self.assertEqual(self.texts("figcaption"), ["Solid", "Thin"])
        self.visit("block/index.html")
        self.assertEqual((len(self.listed()), self.texts("input")), (6, []))


class Family(BrowserTest):
    def test_text_stays_text_and_a_failure_shows(self):
        self.plib31("family", PROGRAMS / "block.f", self.write("t.csv", TABLE), "--out", "out", status=1)
        self.open_browser()
        self.visit("index.html")
        self.assertEqual(self.listed(), ["small", "large", MARKUP, "broken"])
        self.assertEqual(self.texts("tbody tr:nth-child(2) td"), ["10", "20", "30", "steel", "6000", "P21 STEP"])
        self.assertIn("BLK_GEN", self.find(".failed").text)
        self.assert_page_is_whole()
        self.type("#filter", "STEEL 20")
        self.assertEqual(self.listed(), ["large"])
        self.find("[type=reset]").click()
        self.assertEqual(self.browser.title, "block")
        self.find("tbody tr:nth-child(3) a").click()
        self.assertGreater(self.drawn()[0], 100)
        self.assertEqual(self.browser.title, f"{MARKUP} – block")
        self.assert_quiet_and_on_disk()

    def test_a_long_table_comes_in_pages(self):
        table = self.write("t.csv", "id,length\n" + "".join(f"L{i},{i}\n" for i in range(1, 121)))
        self.plib31("family", PROGRAMS / "line.c", table, "--out", "out", "--format", "p21", "--pictures", "no")
        self.open_browser()
        self.visit("index.html")
        for _ in range(2):
            self.find("thead button").click()
        for _ in range(2):
            self.find("#next").click()
        self.assertEqual(self.listed(), [f"L{i}" for i in range(20, 0, -1)])
        self.type("#filter", "L11")
        self.assertEqual(self.listed(), ["L11"])
        self.browser.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": True})
        self.visit("index.html")
        self.assertEqual(len(self.listed()), 120)

    def test_a_page_goes_with_its_part(self):
        words = ("family", PROGRAMS / "block.f", "t.csv", "--out", "out", "--prune")
        self.write("t.csv", "id,a,b,c\nA,1,2,3\nB,2,3,4\n")
        self.plib31(*words)
        self.write("out/parts/mine.html", "mine")
        self.write("t.csv", "id,a,b,c\nA,1,2,3\n")
        self.plib31(*words)
        self.assertEqual(self.names("out/parts"), ["A.html", "mine.html", "plib31-site.css", "plib31-site.js"])
        self.plib31(*words, "--pictures", "no")
        self.assertEqual(self.names("out"), ["A.p21", "A.step", "index.html", "index.json", "parts/mine.html"])
