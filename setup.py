"""Compiles the lattice, and installs the bundled pipeline as a package of its own."""

import sys

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup

DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "cdivision": True,
    "initializedcheck": False,
}
FLAGS = [] if sys.platform == "win32" else ["-O3", "-g0"]

setup(
    packages=[*find_packages(include=["spacy_zhtw_seg*"]), "zh_tw_seg"],
    package_dir={"zh_tw_seg": "assets/zh_tw_seg"},
    package_data={"": ["*.pyi", "py.typed"], "zh_tw_seg": ["**/*"]},
    include_package_data=False,
    ext_modules=cythonize(
        [Extension("*", ["spacy_zhtw_seg/_lattice/*.pyx"], extra_compile_args=FLAGS)],
        compiler_directives=DIRECTIVES,
        build_dir="build/cython",
    ),
)
