"""On PYTHONPATH, this hides libharfbuzz-subset from WeasyPrint in every process, as on most machines."""

import cffi

_open_library = cffi.FFI.dlopen


def _open_all_but_the_subsetter(ffi: cffi.FFI, name: str, flags: int = 0) -> object:
    if "subset" in str(name):
        raise OSError(f"{name} is hidden")
    return _open_library(ffi, name, flags)


cffi.FFI.dlopen = _open_all_but_the_subsetter
