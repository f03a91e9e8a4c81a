"""The steps of making the archive that need no package index."""

import shutil
import struct

import pytest

from windows.archive import PACKAGES, Python, missing_requirements, unpacked_python


def embeddable(folder, version="312", machine=0x8664):
    (folder / PACKAGES / "stray").mkdir(parents=True)
    (folder / f"python{version}.zip").touch()
    (folder / "python.exe").write_bytes(bytes(0x3C) + struct.pack("<I4sH", 0x40, b"PE", machine))
    return folder


@pytest.mark.parametrize("is_zipped", [False, True])
def test_python_is_copied_bare_and_told_where_its_packages_are(tmp_path, is_zipped):
    source = embeddable(tmp_path / "given")
    if is_zipped:
        source = tmp_path / shutil.make_archive(tmp_path / "given", "zip", source)
    assert unpacked_python(source, tmp_path / "python").version == (3, 12)
    assert "Lib\\site-packages" in (tmp_path / "python" / "python312._pth").read_text("ascii").splitlines()
    assert not (tmp_path / "python" / "Lib").exists()


@pytest.mark.parametrize(
    ("given", "cause"),
    [({"version": "310"}, "3.11"), ({"machine": 0x14C}, "amd64"), ({"version": ""}, "is not")],
)
def test_another_python_is_refused(tmp_path, given, cause):
    with pytest.raises(SystemExit, match=cause):
        unpacked_python(embeddable(tmp_path / "given", **given), tmp_path / "python")


def test_what_only_windows_needs_is_found(tmp_path):
    needs = (
        'colorama>=0.4; os_name == "nt"',
        'uvloop; os_name == "posix"',
        'pytest; extra == "test"',
        "Tool",
    )
    (tmp_path / PACKAGES / "tool-1.dist-info").mkdir(parents=True)
    (tmp_path / PACKAGES / "tool-1.dist-info" / "METADATA").write_text(
        "Name: tool\n" + "".join(f"Requires-Dist: {need}\n" for need in needs), "ascii"
    )
    assert missing_requirements(Python(tmp_path, (3, 12))) == ["colorama>=0.4"]
