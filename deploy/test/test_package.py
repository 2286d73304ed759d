import json
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from testbed import TREE, run


def output(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


class PackageTest(unittest.TestCase):
    def test_the_tarball_runs_the_demo_without_a_temporary_folder_for_libraries(self):
        flag = "--daemon-jvm-flag=-Xlog:library:file=" + str(TREE / "libraries.log")
        demo = run("irs-sim", "demo", "--slots", 50, "--json", flag)
        self.assertEqual(demo.returncode, 0, demo.stderr)
        self.assertEqual(json.loads(demo.stdout)["answered"], 50)
        self.assertRegex(demo.stderr, r"Watch it at http://127\.0\.0\.1:\d+/")
        loaded = re.findall(r"Loaded library (.*\.so)", (TREE / "libraries.log").read_text())
        self.assertEqual(len([path for path in loaded if path.startswith(f"{TREE}/lib/native")]), 3, loaded)

    def test_the_debian_package_serves_both_architectures_and_guards_the_config(self):
        package, = Path("../target").glob("irsd_*_all.deb")
        contents = output("dpkg-deb", "--contents", package)
        for path in ["bin/irsd ->", "bin/irs-sim ->", "man1/irsd.1.gz", "completions/irs-sim", "system/irsd.service",
                     "70-irsd.rules", "armv8_64/libjSerialComm.so", "x86_64/libjSerialComm.so", "epoll_aarch_64.so"]:
            self.assertIn(path, contents)
        self.assertEqual(output("dpkg-deb", "--info", package, "conffiles").split(), ["/etc/irsd/irsd.toml"])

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
