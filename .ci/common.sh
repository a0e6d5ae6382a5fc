# Shared by .ci/run and .ci/platforms, which source it from the repository's root.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

step() { printf '\n== %s (at %s s)\n' "$1" "$SECONDS"; }

apt_install() {
    local sudo
    sudo=$([ "$(id -u)" = 0 ] || echo sudo)
    dpkg -s "$@" &>/dev/null ||
        { $sudo apt-get update -qq && $sudo apt-get install -y -qq "$@" >/dev/null; }
}

install_tools() {
    python3 -m venv "$work/tools"
    export PATH="$work/tools/bin:$PATH"
    pip install --quiet -r .ci/requirements.txt
}

build() { # NAME SOURCE [CMAKE OPTION]...
    cmake -S "$2" -B "$work/$1" -G Ninja --log-level=WARNING -Wno-unused-cli "${@:3}" >/dev/null
    cmake --build "$work/$1" -- --quiet
}

run_examples() { # NAME
    "$work/$1/solve_file" examples/village.ttp "$work/solution" 2>/dev/null
    "$work/$1/plan_route" >/dev/null
}

examples_against_package() { # NAME [CMAKE OPTION]...
    cmake --install "$work/$1" --prefix "$work/$1-prefix" >/dev/null
    build "$1-examples" examples/cpp -DCMAKE_PREFIX_PATH="$work/$1-prefix" "${@:2}"
    run_examples "$1-examples"
}

# The command must work without any extra.
try_wheel() { # WHEEL
    python3 -m venv --clear --without-pip "$work/user"
    pip --python "$work/user/bin/python" install --quiet "$1"
    cp examples/village.ttp "$work/user"
    (cd "$work/user" && bin/ttpsolve village.ttp -t 1 -q -o solution &&
        bin/python -m ttpsolve check village.ttp solution)
}

# Runs clang-tidy on each line of standard input: a file, and perhaps options for the compiler.
tidy() {
    local python_includes
    python_includes=$(python -m pybind11 --includes | sed 's/-I/-isystem /g')
    printf '%s\n' "-std=c++17 -Icpp/include -Icpp/src -Itests/cpp $python_includes" \
        "-DTTP_VERSION='\"\"' -DTTP_PARSER=instance" >"$work/flags"
    sed "s|\.cpp|.cpp -- @$work/flags|" | xargs -P "$(nproc)" -L 1 clang-tidy --quiet "$@"
}
