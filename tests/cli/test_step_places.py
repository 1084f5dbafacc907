"""Open CASCADE opens one part, under its name and where it was built."""

import re

from support.cad import opened
from support.mixed_views import MixedViewsTest, View


class Places(MixedViewsTest):
    def check(self, seeds, *options, millimetres=1):
        views = [View(seed) for seed in seeds]
        for view, document in zip(views, opened(*self.export(views, "out", *options))):
            with self.subTest(view.name):
                self.assertEqual(document.names, [view.name])
                self.assert_in_place(view, document, millimetres)

    def test_ap214(self):
        self.check(range(24))

    def test_ap242_in_inches(self):
        self.check(range(24, 48), "--protocol", "ap242", "--length-unit", "in", millimetres=25.4)

    def test_placements_are_kept_as_construction_geometry(self):
        view = View(0)
        view.calls += ["send(at(50, 0, 0));", "send(upright(0, 60, 0));"]
        text = self.export([view], "out")[0].read_text()
        records = dict(re.findall(r"^(#\d+)=(.*);$", text, re.M))
        [items] = re.findall(r"=CONSTRUCTIVE_GEOMETRY_REPRESENTATION\('placements',\((.*?)\)", text)
        origins = [records[re.search(r"#\d+", records[item])[0]] for item in items.split(",")]
        self.assertEqual(origins[-2:], ["CARTESIAN_POINT('',(50.,0.,0.))", "CARTESIAN_POINT('',(0.,60.,0.))"])
