"""Reads drawings back: DXF with ezdxf, and SVG as XML."""

import xml.etree.ElementTree as ElementTree

import ezdxf

from .harness import CommandTest

SVG = "{http://www.w3.org/2000/svg}"


class DrawingTest(CommandTest):
    def dxf(self, name):
        """The document, which must pass the audit with nothing to repair."""
        document = ezdxf.readfile(self.dir / name)
        auditor = document.audit()
        self.assertEqual([entry.message for entry in auditor.errors + auditor.fixes], [])
        return document

    def svg(self, name):
        return ElementTree.parse(self.dir / name).getroot()

    def level_spans(self, name, layer):
        """(low x, high x, dashed) of each line of a DXF layer, from left to right."""
        lines = self.dxf(name).modelspace().query(f'LINE[layer=="{layer}"]')
        return sorted(
            (*sorted(round(end.x, 9) for end in (line.dxf.start, line.dxf.end)), "DASHED" in line.dxf.linetype)
            for line in lines
        )
