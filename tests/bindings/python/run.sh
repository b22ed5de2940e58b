#!/usr/bin/env bash
# Usage: run.sh VENV WHEEL CARGO-TARGET-DIR
# Tests the package as users receive it: the wheel beside SciPy and scikit-learn, and an install from a
# git URL with NumPy alone.
source "$(dirname "$0")/../../packaging/common.sh"
unset LATQMC_LIBRARY PYTHONPATH
venv=$1 wheel=$2

"$venv/bin/python" "$tests/wheel_contents.py" "$wheel"
"$venv/bin/pip" install --quiet --no-deps --force-reinstall "$wheel"
cp "$project"/tests/bindings/python/*.py .
LATQMC_BINDING_TESTS=$project/tests/bindings "$venv/bin/python" -m pytest --quiet -p no:cacheprovider
for page in README.md docs/python.md; do
    awk -f "$project/tests/bindings/code_blocks.awk" -v language=python "$project/$page" >page.py
    test -s page.py
    "$venv/bin/python" -W error page.py
done

build_unoptimised "$3"
snapshot source
"${PYTHON:-python3}" -m venv bare
bare/bin/pip install --quiet "latqmc @ git+file://localhost$work/source#subdirectory=bindings/python"
rm -rf source
bare/bin/python -W error bare.py
