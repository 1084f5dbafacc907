"""The reader's table of entities against the long forms of AP203, AP214 and AP242."""

import re
import unittest

from support.harness import ROOT
from support.published import published

PROTOCOLS = ("ap203", "ap203e2", "ap214e3", "ap242")


def table():
    """From each name to its supertypes and its attributes."""
    text = (ROOT / "src/step/read/entities.h").read_text(encoding="utf-8").replace("\\\n", "")
    rows = (re.findall(r"\w+", row.lower()) for row in re.findall(r" (?:ENTITY|KIND)\(([^)]*)\)", text))
    return {row[0]: ([name for name in row[1:3] if name != "any"], row[3:]) for row in rows}


def declared(protocol):
    """The same for a schema, without the attributes that are only redeclared."""
    text = published(protocol).read_text(encoding="latin-1").lower()
    text = re.sub(r"\(\*.*?\*\)|--[^\n]*", "", text, flags=re.S)
    entities = {}
    for name, head, body in re.findall(r"\bentity\s+(\w+)([^;]*);(.*?)end_entity", text, re.S):
        above = "".join(re.findall(r"subtype\s+of\s*\(([^)]*)", head))
        explicit = re.split(r"(?:^|(?<=;))\s*(?:derive|inverse|unique|where)\b", body)[0]
        names = [word.strip() for line in explicit.split(";")[:-1] for word in line.split(":")[0].split(",")]
        entities[name] = (re.findall(r"\w+", above), [word for word in names if "\\" not in word])
    return entities


def lineage(entities, name):
    return list(dict.fromkeys([*(each for above in entities[name][0] for each in lineage(entities, above)), name]))


def parameters(entities, name):
    return [(owner, attribute) for owner in lineage(entities, name) for attribute in entities[owner][1]]


class Entities(unittest.TestCase):
    def test_each_has_the_supertypes_and_parameters_of_every_protocol_that_has_it(self):
        ours = table()
        unseen = set(ours)
        for protocol in PROTOCOLS:
            theirs = declared(protocol)
            unseen -= set(theirs)
            for name in sorted(set(ours) & set(theirs)):
                with self.subTest(protocol=protocol, entity=name):
                    self.assertEqual(parameters(ours, name), parameters(theirs, name))
                    self.assertEqual(set(lineage(ours, name)), set(lineage(theirs, name)) & set(ours))
        self.assertGreater(len(ours), 100)
        self.assertEqual({name for name in unseen if not name.startswith("api_")}, set())
