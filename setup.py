"""Compiles the lattice, and installs the bundled pipeline as a package of its own."""

import os
import sys

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup

LATTICE = "src/spacy_zhtw_seg/_lattice"
DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "cdivision": True,
    "initializedcheck": False,
}
FLAGS = (
    [] if sys.platform == "win32" else ["-O3", "-g0", "-Wno-sign-compare", "-Wno-unused-function"]
)

setup(
    packages=[*find_packages("src"), "zh_tw_seg"],
    package_dir={"": "src", "zh_tw_seg": "assets/zh_tw_seg"},
    package_data={"": ["*.pyi", "py.typed"], "zh_tw_seg": ["**/*"]},
    include_package_data=False,
    options={"build_ext": {"parallel": os.cpu_count()}},
    ext_modules=cythonize(
        [Extension("*", [f"{LATTICE}/*.pyx"], extra_compile_args=FLAGS, include_dirs=[LATTICE])],
        include_path=["src"],
        compiler_directives=DIRECTIVES,
        build_dir="build/cython",
    ),
)
