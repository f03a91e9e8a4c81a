"""One zip for Windows: python.org's embeddable Python, the product with its wheels, and a file to click.

It can be made on any system.
"""

import argparse
import re
import shutil
import struct
import subprocess
import sys
import tempfile
import tomllib
import zipfile
from importlib.metadata import distributions
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

HERE = Path(__file__).resolve().parent
PIP = (sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check")
PACKAGES = "Lib/site-packages"
OLDEST_PYTHON = (3, 11)
AMD64 = 0x8664
# The last that load under Wine, where the archive is tried. They have no wheels for later Pythons.
TRIED_VERSIONS, TRIED_UP_TO = ("numpy==1.26.4", "scipy==1.13.1"), (3, 12)
# Scripts and addresses of the machine that made the archive, and thousands of files that slow the unpacking.
UNWANTED = ("bin", "*.dist-info/direct_url.json", "scipy/**/tests", "sympy/**/tests")


class Python(NamedTuple):
    folder: Path
    version: tuple[int, int]

    @property
    def markers(self) -> dict[str, str]:
        version = "{}.{}".format(*self.version)
        return {
            "os_name": "nt",
            "sys_platform": "win32",
            "platform_system": "Windows",
            "platform_machine": "AMD64",
            "python_version": version,
            "python_full_version": f"{version}.0",
            "extra": "",
        }


def unpacked_python(source: Path, folder: Path) -> Python:
    """A copy that looks for packages in its own folder alone."""
    if not (source.is_dir() or zipfile.is_zipfile(source)):
        sys.exit(f"{source}: no such zip or folder")
    with tempfile.TemporaryDirectory() as unpacked:
        if not source.is_dir():
            shutil.unpack_archive(source, unpacked, "zip")
        top = source if source.is_dir() else Path(unpacked)
        found = next(chain(top.glob("python3*.zip"), top.glob("*/python3*.zip")), None)
        library = found and re.fullmatch(r"python(3)(\d+)\.zip", found.name)
        if not (found and library and found.with_name("python.exe").is_file()):
            sys.exit(f'{source}: this is not python.org\'s "Windows embeddable package"')
        shutil.copytree(found.parent, folder, ignore=shutil.ignore_patterns("Lib", "Scripts", "__pycache__"))
    version = int(library[1]), int(library[2])
    program = (folder / "python.exe").read_bytes()
    (header,) = struct.unpack_from("<I", program, 0x3C)
    if version < OLDEST_PYTHON or struct.unpack_from("<H", program, header + 4) != (AMD64,):
        sys.exit("{}: the amd64 package of Python {}.{} or later is wanted".format(source, *OLDEST_PYTHON))
    search_path = [library[0], ".", PACKAGES.replace("/", "\\"), "import site"]
    (folder / library[0]).with_suffix("._pth").write_text("\n".join(search_path) + "\n", encoding="ascii")
    return Python(folder, version)


def install(python: Python, *requirements: str) -> None:
    target = ("--platform", "win_amd64", "--python-version", python.markers["python_version"])
    options = ("--only-binary=:all:", "--no-compile", "--no-warn-conflicts")
    run(*PIP, "install", *target, *options, "--target", str(python.folder / PACKAGES), *requirements)


def missing_requirements(python: Python) -> list[str]:
    """pip reads "only on Windows" against the system that it runs on, and so leaves those out."""
    installed = list(distributions(path=[str(python.folder / PACKAGES)]))
    names = {canonicalize_name(package.name) for package in installed}
    wanted = (Requirement(line) for package in installed for line in package.requires or ())
    return sorted(
        {
            f"{each.name}{each.specifier}"
            for each in wanted
            if canonicalize_name(each.name) not in names
            and (each.marker is None or each.marker.evaluate(python.markers))
        }
    )


def run(*command: str) -> None:
    if subprocess.run(command, check=False).returncode:
        sys.exit("pip failed, and no archive was made")


def fill(folder: Path, source: Path, wheels: Path) -> None:
    python = unpacked_python(source, folder / "python")
    run(*PIP, "wheel", "--no-deps", "--wheel-dir", str(wheels), str(HERE.parent))
    install(python, *map(str, wheels.iterdir()), *(TRIED_VERSIONS if python.version <= TRIED_UP_TO else ()))
    while missing := missing_requirements(python):
        install(python, "--no-deps", *missing)
    for path in [path for pattern in UNWANTED for path in (python.folder / PACKAGES).glob(pattern)]:
        shutil.rmtree(path, ignore_errors=True) if path.is_dir() else path.unlink(missing_ok=True)
    for name, encoding in (("zadachnik.cmd", "utf-8"), ("README.txt", "utf-8-sig")):
        (folder / name).write_text((HERE / name).read_text("utf-8"), encoding, newline="\r\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("python", type=Path, help="python-3.x.y-embed-amd64.zip, or its unpacked folder")
    parser.add_argument("-o", "--out", type=Path, default=Path("dist"), help="the folder for the archive")
    options = parser.parse_args()
    version = tomllib.loads((HERE.parent / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        fill(scratch / "zadachnik", options.python, scratch / "wheels")
        made = shutil.make_archive(str(scratch / f"zadachnik-{version}-windows"), "zip", scratch, "zadachnik")
        options.out.mkdir(parents=True, exist_ok=True)
        print(shutil.move(made, options.out / Path(made).name))


if __name__ == "__main__":
    main()
