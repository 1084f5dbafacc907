"""Other people's bags. They are built here with hashlib, after RFC 8493 and its drafts."""

import hashlib
import os
import shutil

from support.harness import CommandTest

ALGORITHMS = ("md5", "sha1", "sha224", "sha256", "sha384", "sha512")
VERSIONS = ("0.93", "0.94", "0.95", "0.96", "0.97", "1.0")
FILES = {"a.txt": b"one", "sub/b c.txt": b"three"}
NFC, NFD = "caf\u00e9.txt", "cafe\u0301.txt"


def line(path, content, algorithm="sha256"):
    return f"{hashlib.new(algorithm, content).hexdigest()}  {path}\n"


class Bags(CommandTest):
    def bag(self, files=FILES, version="1.0", algorithms=("sha256",), encoding="UTF-8", codec=None, tags=None, end="\n"):
        """Makes `bag` anew. `tags` replace or add tag files, before the tag manifests are made."""
        shutil.rmtree(self.dir / "bag", ignore_errors=True)
        (self.dir / "bag/data").mkdir(parents=True)
        for name, content in files.items():
            self.write(f"bag/data/{name}", content)
        texts = {f"manifest-{a}.txt": "".join(line(f"data/{n}", c, a) for n, c in files.items()) for a in algorithms}
        texts["bagit.txt"] = f"BagIt-Version: {version}\nTag-File-Character-Encoding: {encoding}\n"
        texts.update(tags or {})

        def save(name, text):
            used = "utf-8" if name == "bagit.txt" else codec or encoding
            return self.write(f"bag/{name}", text.replace("\n", end).encode(used))

        saved = {name: save(name, text).read_bytes() for name, text in texts.items()}
        for algorithm in algorithms:
            save(f"tagmanifest-{algorithm}.txt", "".join(line(n, c, algorithm) for n, c in saved.items()))

    def assert_intact(self, warning=None):
        result = self.plib31("archive", "verify", "bag", timeout=60)
        self.assertIn("bag: intact", result.stdout)
        if warning:
            self.assertRegex(result.stderr, f"warning: .*{warning}")
        else:
            self.assertEqual(result.stderr, "")

    def assert_fault(self, pattern, count=1):
        result = self.plib31("archive", "verify", "bag", status=1, timeout=60)
        self.assertRegex(result.stderr, pattern)
        self.assertEqual(result.stderr.count(": error: "), count, result.stderr)

    def test_every_version_and_algorithm(self):
        for version, algorithm in zip(VERSIONS, ALGORITHMS):
            with self.subTest(version=version, algorithm=algorithm):
                self.bag(version=version, algorithms=[algorithm])
                self.assert_intact()
                self.write("bag/data/a.txt", "two")
                self.assert_fault(f"a.txt: error: changed: .* is {hashlib.new(algorithm, b'two').hexdigest()},")

    def test_every_manifest_counts(self):
        for algorithm in ALGORITHMS:
            with self.subTest(algorithm):
                wrong = line("data/a.txt", b"two", algorithm)
                self.bag({"a.txt": b"one"}, algorithms=ALGORITHMS, tags={f"manifest-{algorithm}.txt": wrong})
                self.assert_fault(f"changed: .* and manifest-{algorithm}.txt has")
        self.bag(algorithms=["sha512"], tags={"notes/own.txt": "kept"})
        self.assert_intact()
        self.write("bag/notes/own.txt", "lost")
        self.assert_fault("own.txt: error: changed: its SHA-512")
        os.remove(self.dir / "bag/notes/own.txt")
        self.assert_fault("own.txt: error: missing")

    def test_only_version_1_wants_each_file_in_every_manifest(self):
        partial = {"manifest-md5.txt": line("data/a.txt", b"one", "md5")}
        self.bag(version="0.97", tags=partial)
        self.assert_intact()
        self.bag(tags=partial)
        self.assert_fault("b c.txt: error: extra: .* manifest-md5.txt")

    def test_an_unknown_algorithm_is_never_taken_as_checked(self):
        self.bag(algorithms=["sha256", "blake2b"])
        self.assert_intact("not checked")
        self.bag(algorithms=["blake2b"])
        self.assert_fault("no payload manifest")

    def test_encodings_and_line_ends(self):
        for encoding, codec, end in (("ISO-8859-1", None, "\r\n"), ("UTF-16", None, "\n"), ("UTF-16", "utf-16-be", "\r"),
                                     ("UTF-16LE", None, "\r\n"), ("utf-8", None, "\r")):
            with self.subTest(encoding=encoding, codec=codec):
                info = {"bag-info.txt": "Contact-Name: Zo\u00eb\nPayload-Oxum: 3.1"}
                self.bag({NFC: b"one"}, encoding=encoding, codec=codec, end=end, tags=info)
                self.assert_intact()
        self.bag(codec="latin-1", tags={"bag-info.txt": "Contact-Name: Zo\u00eb\n"})
        self.assert_fault("bag-info.txt: error: this is not UTF-8")

    def test_faulty_declarations(self):
        good = "BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n"
        for text, fault in ((good.replace("1.0", "banana"), ":1: error: 'banana' is no BagIt version"),
                            (good.replace("1.0", ".97"), "is no BagIt version"),
                            (good.replace("1.0", "2.0"), "BagIt 2.0 is not known"),
                            (good.replace("n:", "n :"), ":1: error: expected"),
                            ("\ufeff" + good, "byte-order mark"),
                            ("BagIt-Version: 0.97\n", "expected .*Tag-File-Character-Encoding"),
                            (good.replace("UTF-8", "UTF-8//IGNORE"), ":2: error: the encoding"),
                            (good + "More: 1\n", ":3: error: .*two lines")):
            with self.subTest(text):
                self.bag(tags={"bagit.txt": text})
                self.assert_fault(fault)
        os.remove(self.dir / "bag/tagmanifest-sha256.txt")
        os.remove(self.dir / "bag/bagit.txt")
        self.assert_fault("bagit.txt: error: missing")

    def test_an_empty_payload_still_has_its_folder(self):
        self.bag({})
        self.assert_intact()
        os.rmdir(self.dir / "bag/data")
        self.assert_fault("bag/data: error: missing")

    def test_metadata(self):
        odd = "Name: a\nName: b\nTag\t :   1\nLong: starts\n  Payload-Oxum: 1.1\npayload-oxum :8.2 \n"
        self.bag(version="0.97", tags={"bag-info.txt": odd})
        self.assert_intact()
        self.bag(tags={"bag-info.txt": odd})
        self.assert_intact("no blank between a label and its colon")
        for version, name, text, fault in (("1.0", "bag-info.txt", "Payload-Oxum: 9.2", "are 8.2"),
                                           ("0.93", "package-info.txt", "Payload-Oxum: 8.3", "are 8.2"),
                                           ("1.0", "bag-info.txt", "Payload-Oxum: big", "BYTES.FILES"),
                                           ("1.0", "bag-info.txt", "no label", "expected 'Label: value'")):
            self.bag(version=version, tags={name: text})
            self.assert_fault(f"{name}:1: error: .*{fault}")

    def listed_as(self, name, *paths, version="1.0"):
        self.bag({name: b"one"}, version, tags={"manifest-sha256.txt": "".join(line(path, b"one") for path in paths)})

    def test_spellings_of_a_path(self):
        for version, name, path, warning in (("0.97", "a", "./data/a", r"\./"), ("1.0", "a", "*data/a", "md5sum"),
                                             ("0.97", "%7Ea %25", "data/%7Ea %25", None), ("0.97", "a\rb", "data/a%0Db", None),
                                             ("1.0", "5%\n", "data/5%25%0a", None), ("1.0", "~a..b ", "data/~a..b ", None),
                                             ("1.0", "%25", "data/%25", "percent"), ("0.97", "5%", "data/5%25", "percent"),
                                             ("1.0", NFD, f"data/{NFC}", "Unicode form"),
                                             ("1.0", NFC, f"data/{NFD}", "Unicode form")):
            with self.subTest(version=version, path=path):
                self.listed_as(name, path, version=version)
                self.assert_intact(warning)
        self.write(f"bag/data/{NFC}", "two")
        self.assert_fault("changed")

    def test_names_that_are_alike_stay_apart(self):
        self.bag({NFC: b"one", NFD: b"two", "A": b"3", "a": b"3"})
        self.assert_intact()
        os.remove(self.dir / "bag/data" / NFD)
        os.remove(self.dir / "bag/data/A")
        self.assert_fault("missing", 2)
        self.listed_as("a", "data/A")
        self.assert_fault("(?s)missing.*extra", 2)

    def test_a_file_that_is_listed_twice(self):
        self.listed_as("a", "data/a", "data/a", version="0.97")
        self.assert_intact("listed twice")
        self.listed_as("a", "data/a", "data/a")
        self.assert_fault(":2: error: data/a is listed twice")
        self.bag({"a": b"one"}, "0.97", tags={"manifest-sha256.txt": line("data/a", b"one") + line("data/a", b"two")})
        self.assert_fault("with different sums")
        for name, other in ((NFC, NFD), ("a", "A")):
            self.listed_as(name, f"data/{other}", f"data/{name}", version="0.97")
            self.assert_intact("listed again")

    def test_paths_that_leave_the_bag(self):
        outside = self.write("outside", "one")
        for path in ("../outside", "data/../../outside", "./../outside", "data/..", outside, "~/outside", "C:\\outside"):
            with self.subTest(path):
                self.listed_as("a", "data/a", path)
                self.assert_fault("manifest-sha256.txt:2: error: .* leads outside")
                self.bag(version="0.97", tags={"fetch.txt": f"https://example.invalid/a - {path}\n"})
                self.assert_fault("fetch.txt:1: error: .* leads outside")

    def test_nothing_is_fetched(self):
        source = self.write("source", "three").as_uri()
        self.bag(tags={"fetch.txt": f"{source} 5\tdata/sub/b c.txt\n"})
        self.assert_intact()
        os.remove(self.dir / "bag/data/sub/b c.txt")
        self.assert_fault("b c.txt: error: missing: fetch.txt says that it is at file:")
        self.assertEqual(self.names("bag/data"), ["a.txt"])
        for text, fault in ((f"{source} data/a.txt", "expected a URL"), (f"{source} - bagit.txt", "not in the payload")):
            self.bag(tags={"fetch.txt": text})
            self.assert_fault(fault)

    def test_a_bag_inside_a_bag_is_payload(self):
        self.bag(algorithms=["md5"])
        self.bag({f"inner/{name}": (self.dir / "bag" / name).read_bytes() for name in self.names("bag")})
        self.assert_intact()

    def test_links_and_pipes_are_not_opened(self):
        self.bag()
        os.rename(self.dir / "bag/data", self.dir / "elsewhere")
        os.symlink("../elsewhere", self.dir / "bag/data")
        self.assert_fault("bag/data: error: missing", 3)
        self.bag()
        os.mkfifo(self.dir / "bag/bag-info.txt")
        self.assert_fault("bag-info.txt: error: a link or a special file")
