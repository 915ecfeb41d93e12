"""What `make build` leaves in build/, for those who install by hand."""

import shutil
import zipfile
from pathlib import Path

from tmled import __version__
from tmled_tools.common.files import write_files
from tmled_tools.common.project import BOARDS, BUILD, ROOT
from tmled_tools.packaging.mip import manifest
from tmled_tools.packaging.package import linked_package, package_to_freeze, whole_package


def write_build(board: str = "pico", folder: Path = BUILD) -> Path:
    """Writes the compiled package, its package.json and the starter. Returns the first's folder.

    It also writes frozen/, which the manifests in boards/ name.
    """
    files = whole_package(board)  # it may be copied to any
    files["package.json"] = manifest({path.removeprefix("lib/"): path for path in files}).encode()
    files["starter.py"] = (BOARDS / board / "starter.py").read_bytes()
    package = folder / "lib" / "tmled"
    shutil.rmtree(package, ignore_errors=True)
    write_files(files, folder)
    shutil.rmtree(folder / "frozen", ignore_errors=True)
    write_files(package_to_freeze(), folder / "frozen")
    return package


def write_bundle(folder: Path = BUILD) -> Path:
    """Writes a CircuitPython library zip, laid out as circup expects of a bundle."""
    name = f"tmled-py-{__version__}"
    files = linked_package() | {"requirements/tmled/requirements.txt": b""}
    files |= {
        f"examples/tmled/{each.name}": each.read_bytes() for each in ROOT.glob("examples/*.py")
    }
    folder.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(folder / f"{name}.zip", "w", zipfile.ZIP_DEFLATED) as bundle:
        for path, data in sorted(files.items()):
            bundle.writestr(f"{name}/{path}", data)
    return folder / f"{name}.zip"
