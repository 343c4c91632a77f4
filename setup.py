"""Compiles the Cython modules, and installs the bundled pipeline as a package of its own."""

import os
import sys

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup

PACKAGE = "spacy_zhtw_seg"
DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "cdivision": True,
    "initializedcheck": False,
    # Each of these adds support code to every module, which takes time to compile.
    "auto_pickle": False,
    "binding": False,
}
GCC_FLAGS = ["-O3", "-g0", "-fomit-frame-pointer", "-Wno-sign-compare", "-Wno-unused-function"]
FLAGS = [] if sys.platform == "win32" else GCC_FLAGS

modules = Extension(
    "*", [f"{PACKAGE}/**/*.pyx"], extra_compile_args=FLAGS, include_dirs=[f"{PACKAGE}/_lattice"]
)
setup(
    packages=[*find_packages(include=[f"{PACKAGE}*"]), "zh_tw_seg"],
    package_dir={PACKAGE: PACKAGE, "zh_tw_seg": "assets/zh_tw_seg"},
    package_data={"": ["*.pyi", "py.typed"], "zh_tw_seg": ["**/*"]},
    include_package_data=False,
    options={"build_ext": {"parallel": os.cpu_count()}},
    ext_modules=cythonize([modules], compiler_directives=DIRECTIVES, build_dir="build/cython"),
)
