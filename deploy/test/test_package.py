import importlib.metadata
import json
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from testbed import TREE, run

DOCS = TREE / "share/doc/irsd"


def output(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def debian_package(architecture):
    package, = Path("../target").glob(f"irsd_*_{architecture}.deb")
    return package


class PackageTest(unittest.TestCase):
    def test_the_tarball_runs_the_demo_without_a_temporary_folder_for_libraries(self):
        flag = "--daemon-jvm-flag=-Xlog:library:file=" + str(TREE / "libraries.log")
        demo = run("irs-sim", "demo", "--slots", 50, "--json", flag)
        self.assertEqual(demo.returncode, 0, demo.stderr)
        self.assertEqual(json.loads(demo.stdout)["answered"], 50)
        self.assertRegex(demo.stderr, r"Watch it at http://127\.0\.0\.1:\d+/")
        loaded = re.findall(r"Loaded library (.*\.so)", (TREE / "libraries.log").read_text())
        self.assertEqual(len([path for path in loaded if path.startswith(f"{TREE}/lib/native")]), 3, loaded)

    def test_each_debian_package_has_its_own_native_libraries_and_guards_the_config(self):
        for architecture, mark in [("amd64", "x86[-_]64"), ("arm64", "armv8_64|aarch_?64")]:
            package = debian_package(architecture)
            self.assertEqual(output("dpkg-deb", "--field", package, "Architecture"), architecture + "\n")
            contents = output("dpkg-deb", "--contents", package)
            for path in ["bin/irsd ->", "bin/irs-sim ->", "man1/irsd.1.gz", "completions/irs-sim", "70-irsd.rules",
                         "system/irsd.service", "irsd/third-party-notices.txt"]:
                self.assertIn(path, contents)
            native = re.findall(r"lib/native/.*\.so", contents)
            self.assertEqual([bool(re.search(mark, path)) for path in native], [True] * 3, native)
            self.assertEqual(output("dpkg-deb", "--info", package, "conffiles").split(), ["/etc/irsd/irsd.toml"])

    def test_lintian_finds_no_error(self):
        checks = [subprocess.Popen(["lintian", "--fail-on", "error", debian_package(architecture)],
                                   stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
                  for architecture in ["amd64", "arm64"]]
        reports = [check.communicate()[0] for check in checks]
        self.assertEqual([check.returncode for check in checks], [0, 0], "".join(reports))

    def test_the_notices_cover_every_bundled_jar_and_the_native_code(self):
        notices = (DOCS / "third-party-notices.txt").read_text()
        jars = {jar.name for jar in (TREE / "lib/jars").iterdir() if not jar.name.startswith("irsd-")}
        self.assertEqual(set(re.findall(r"(?m)^\S+ +(\S+\.jar)$", notices)), jars)
        self.assertEqual(set(re.findall(r"(?m)^\S+\.jar$", notices)), jars)
        for text in ["The Netty Project", "contains libffi", "Apache Commons CSV", "Eclipse Public License - v 2.0"]:
            self.assertIn(text, notices)

    def test_the_changelog_and_the_python_client_have_the_packages_version(self):
        version = output("dpkg-deb", "--field", debian_package("amd64"), "Version").strip()
        self.assertEqual(output("zcat", DOCS / "changelog.gz").split()[:2], ["irsd", f"({version})"])
        self.assertEqual(importlib.metadata.version("irsd"), version)

    def test_pip_installs_the_client_from_a_git_url(self):
        with tempfile.TemporaryDirectory() as folder:
            repository, target = Path(folder, "repository"), Path(folder, "target")
            shutil.copytree("../../proto/python", repository / "proto/python",
                            ignore=shutil.ignore_patterns("build", "*.egg-info"))
            git = ["git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@example.org"]
            for step in [["init"], ["add", "."], ["commit", "--no-gpg-sign", "--message", "Add the client"]]:
                output(*git, *step)
            output(sys.executable, "-m", "pip", "install", "--no-index", "--no-build-isolation", "--no-deps",
                   "--target", target, f"git+{repository.as_uri()}#subdirectory=proto/python")
            found = output("env", f"PYTHONPATH={target}", sys.executable, "-c", "import irsd; print(irsd.__file__)")
            self.assertEqual(found, f"{target}/irsd/__init__.py\n")
            metadata, = target.glob("irsd-*.dist-info/METADATA")
            self.assertNotRegex(metadata.read_text(), r"(?m)^(Author|Maintainer|License)")

    def test_the_unit_is_valid_and_confined(self):
        unit = TREE / "etc/irsd.service"
        output("systemd-analyze", "security", "--offline=true", "--threshold=20", unit)
        with tempfile.TemporaryDirectory() as folder:
            runnable = Path(folder, unit.name)
            runnable.write_text(unit.read_text().replace("/usr/bin/irsd", f'"{TREE}/bin/irsd"'))
            output("systemd-analyze", "verify", "--recursive-errors=no", "--man=no", runnable)

    def test_the_man_page_and_the_completion_know_the_flags(self):
        page = subprocess.run(["man", "--warnings", "-l", TREE / "share/man/man1/irsd.1.gz"],
                              capture_output=True, text=True)
        self.assertEqual(page.stderr, "")
        self.assertIn("--budget-ms", page.stdout)
        complete = 'source "$0"; COMP_WORDS=(irsd res); COMP_CWORD=1; _complete_irsd; echo "${COMPREPLY[@]}"'
        self.assertEqual(output("bash", "-c", complete, TREE / "share/bash-completion/completions/irsd"), "resume\n")
