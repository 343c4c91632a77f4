import shutil
import subprocess
import sys


def test_an_uncompiled_checkout_says_what_to_run(root, tmp_path):
    compiled = shutil.ignore_patterns("*.so", "*.pyd", "__pycache__")
    shutil.copytree(root / "spacy_zhtw_seg", tmp_path / "spacy_zhtw_seg", ignore=compiled)
    # -S leaves out site-packages, and with it any installed copy.
    command = [sys.executable, "-S", "-c", "import spacy_zhtw_seg"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert "which is not compiled. In a checkout, run `pip install -e .`" in result.stderr
