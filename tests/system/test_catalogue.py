import os
import shutil

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from support.harness import PROGRAMS, CommandTest

TABLE = """name,a,b,c,note
small,1,2,3,brass
large,10,20,30,steel
<script>document.title='owned'</script>,4,5,6,"<img src=x onerror=""document.title='owned'"">"
broken,1,2,-3,steel
"""


class Catalogue(CommandTest):
    def open_browser(self):
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        flags = (
            "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync"
        )
        for flag in flags.split() + [f"user-data-dir={self.dir / 'profile'}"] + ["no-sandbox"] * (os.geteuid() == 0):
            options.add_argument(f"--{flag}")
        browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        self.addCleanup(browser.quit)
        return browser

    def test_the_page_works_from_disk(self):
        self.plib31("family", PROGRAMS / "block.f", self.write("t.csv", TABLE), "--out", "out", status=1)
        browser = self.open_browser()
        browser.get((self.dir / "out/index.html").as_uri())

        def shown():
            return [row.text for row in browser.find_elements(By.CSS_SELECTOR, "tbody tr") if row.is_displayed()]

        rows = shown()
        self.assertEqual(browser.title, "block")
        self.assertEqual(rows[1].split(), ["large", "10", "20", "30", "steel", "6000", "none", "p21", "step"])
        self.assertIn("<script>document.title='owned'</script>", rows[2])
        self.assertIn("BLK_GEN", rows[3])
        decoded = "Promise.all([...document.images].map(i => i.decode())).then(all => arguments[0](all.length), arguments[0])"
        self.assertEqual(browser.execute_async_script(decoded), 3)
        for link in browser.find_elements(By.TAG_NAME, "a"):
            self.assertTrue(os.path.isfile(link.get_attribute("href").removeprefix("file://")))

        browser.find_element(By.ID, "filter").send_keys("STEEL 20")
        self.assertEqual(shown(), [rows[1]])
        self.assertEqual(browser.find_element(By.ID, "shown").text, "1")
