# shellcheck shell=bash
# The set-up that every script shares. Source it, then call the `need_*` functions.
# Each one returns at once when its tool is already there.
#
#   GREIBACH_TOOLCHAIN  rustup | debian   where the wasm target comes from (default: try in that order)
#   GREIBACH_CACHE      where tools are kept (default: ~/.cache/greibach)
#   GREIBACH_RELEASES   where prebuilt tools come from (default: https://github.com), or none
#   CHROMIUM            the browser for the tests (default: found on PATH)

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=${GREIBACH_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/greibach}
WASM=wasm32-unknown-unknown
TRUNK_VERSION=0.21.14
cd "$ROOT" || exit

# The scripts fetch the tools, so Trunk has nothing to download and no update to look for.
export TRUNK_OFFLINE=true
# By convention any text turns colour off, and the empty one does not. Trunk stops at all but true and false.
if [ -n "${NO_COLOR:-}" ]; then export NO_COLOR=true; else unset NO_COLOR; fi

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }

# Installs Debian packages. `--no-remove` keeps apt from replacing a compiler that the user has.
apt_install() {
  have apt-get || return 1
  local sudo=()
  if [ "$(id -u)" != 0 ]; then
    have sudo || return 1
    sudo=(sudo)
  fi
  say "Installing $* with apt-get"
  mkdir -p target
  {
    # Two scripts may run side by side, and apt does not wait for itself.
    flock 9
    ${sudo[@]+"${sudo[@]}"} apt-get update -qq &&
      ${sudo[@]+"${sudo[@]}"} env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq -y --no-remove --no-install-recommends "$@"
  } >&2 9>target/apt.lock
}

need_rust() {
  have cargo || fail "Rust 1.95 or later is needed. Install it from https://rustup.rs and run this again."
  have cc || apt_install build-essential ||
    fail "A C compiler is needed to link Rust programs. Install gcc or clang and run this again."
}

need_node() {
  { have node && have npm; } || apt_install nodejs npm || true
  if ! have npm || ! node -e 'process.exit(parseInt(process.versions.node) >= 20 ? 0 : 1)'; then
    fail "Node.js 20 or later, with npm, is needed. Install it from https://nodejs.org and run this again."
  fi
  node scripts/lib/install-packages.js || exit
  export PATH="$ROOT/node_modules/.bin:$PATH"
}

need_chromium() {
  local name
  for name in "${CHROMIUM:-}" chromium chromium-browser google-chrome \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"; do
    if [ -n "$name" ] && have "$name"; then
      CHROMIUM=$(command -v "$name")
      export CHROMIUM
      return
    fi
  done
  apt_install chromium fonts-dejavu-core ||
    fail "The browser tests need Chromium or Chrome. Install one, or set CHROMIUM to its path."
  CHROMIUM=$(command -v chromium)
  export CHROMIUM
}

is_version() { have "$1" && "$1" --version 2>/dev/null | grep -qwF "$2"; }
sha256() { if have sha256sum; then sha256sum; else shasum -a 256; fi | cut -d' ' -f1; }

# Puts a tool's official release into a folder, if prebuilt.txt pins one for this system and it runs here.
download_tool() (
  local command=$1 crate=$2 version=$3 bin=$4 host=${GREIBACH_RELEASES:-https://github.com} pin sum path work tool
  [ "$host" != none ] && have curl || exit 1
  pin=$(grep -F "$crate $version $(uname -s)-$(uname -m) " scripts/lib/prebuilt.txt) || exit 1
  read -r _ _ _ sum path <<<"$pin"
  mkdir -p "$bin" && work=$(mktemp -d "$bin/../download.XXXXXX") || exit 1
  trap 'rm -rf "$work"' EXIT
  give_up() { say "The prebuilt $crate $*"; exit 1; }

  say "Downloading $crate $version"
  # A firewall may say nothing at all, so silence counts as a refusal.
  curl --fail --silent --show-error --location --connect-timeout 5 --speed-limit 1000 --speed-time 10 \
    --output "$work/archive" "$host/$path" || give_up "could not be downloaded"
  [ "$(sha256 <"$work/archive")" = "$sum" ] || give_up "has the wrong checksum, and is not used"
  tar -xzf "$work/archive" -C "$work" || give_up "could not be unpacked"
  tool=$(find "$work" -type f -name "$command")
  { chmod +x "$tool" && is_version "$tool" "$version"; } || give_up "does not run on this system"
  mv "$tool" "$bin/$command"
)

# Installs conda-forge's build of a tool, where micromamba is there to do it.
conda_tool() {
  local command=$1 version=$2 home=$3
  have micromamba || return 1
  say "Installing $command $version from conda-forge"
  micromamba create --quiet --yes --prefix "$home/conda" --override-channels --channel conda-forge \
    "$command=$version" >&2 && is_version "$home/conda/bin/$command" "$version" &&
    mkdir -p "$home/bin" && ln -sf "$home/conda/bin/$command" "$home/bin/$command"
}

# Gets a tool into the cache, unless that version is on PATH: prebuilt, or else built from crates.io.
# Tools are built with little optimisation, which halves the wait and costs little when they run.
need_crate() {
  local command=$1 crate=$2 version=$3 optimisation=$4
  shift 4
  local home="$CACHE/$crate-$version"
  export PATH="$home/bin:$PATH"
  # Not every tool can tell its version, but cargo notes what it has installed.
  if [ -x "$home/bin/$command" ] && grep -qsF "\"$crate $version " "$home/.crates.toml"; then return; fi
  if is_version "$command" "$version" || download_tool "$command" "$crate" "$version" "$home/bin"; then return; fi
  # Of our tools, conda-forge has only Trunk.
  if [ "$crate" = trunk ] && [ "${GREIBACH_RELEASES:-}" != none ] && conda_tool trunk "$version" "$home"; then return; fi
  say "Building $crate $version (once; a few minutes)"
  CARGO_PROFILE_RELEASE_OPT_LEVEL=$optimisation CARGO_PROFILE_RELEASE_LTO=off \
    cargo install --quiet --root "$home" --version "$version" --bin "$command" "$@" "$crate" >&2 ||
    fail "$crate could not be built. Install it with: cargo install $crate --version $version"
}

# Builds the standard library for wasm from Debian's sources, for machines that cannot reach rustup's.
debian_wasm_target() {
  local packages=(rustc-web cargo-web rust-web-src rust-web-clippy lld-22)
  dpkg -s "${packages[@]}" >/dev/null 2>&1 || apt_install "${packages[@]}" || return 1

  local version home
  version=$(/usr/bin/rustc --version | cut -d' ' -f2)
  home="$CACHE/debian-rust-$version"
  if [ ! -e "$home/ready" ]; then
    say "Building the standard library for $WASM (once; about a minute)"
    local empty="$home/empty" lib="$home/sysroot/lib/rustlib/$WASM/lib" tool
    mkdir -p "$empty/src" "$lib" "$home/bin"
    printf '[package]\nname = "empty"\nedition = "2021"\n[workspace]\n' >"$empty/Cargo.toml"
    : >"$empty/src/lib.rs"
    (cd "$empty" && RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 \
      RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
      /usr/bin/cargo build --quiet --release --target "$WASM" --target-dir target \
      -Zbuild-std=std,panic_abort >&2) || return 1
    cp "$empty/target/$WASM/release/deps/"*.{rlib,rmeta} "$lib" || return 1
    rm -rf "$lib"/libempty-* "$empty"
    for tool in cargo rustc cargo-clippy clippy-driver; do ln -sf "/usr/bin/$tool" "$home/bin/$tool"; done
    touch "$home/ready"
  fi
  WASM_ENV=(
    "PATH=$home/bin:$PATH"
    "CARGO_TARGET_DIR=$ROOT/target/debian"
    "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=--sysroot $home/sysroot"
    "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22"
  )
}

need_wasm_target() {
  WASM_ENV=("PATH=$PATH")
  case "${GREIBACH_TOOLCHAIN:-}" in
    debian) debian_wasm_target ;;
    rustup) rustup target add "$WASM" ;;
    "")
      if [ -d "$(rustc --print sysroot)/lib/rustlib/$WASM" ]; then
        true
      elif compgen -G "$CACHE/debian-rust-*/ready" >/dev/null; then
        debian_wasm_target
      else
        { have rustup && rustup target add "$WASM"; } || debian_wasm_target
      fi
      ;;
    *) fail "GREIBACH_TOOLCHAIN is '$GREIBACH_TOOLCHAIN', but must be 'rustup' or 'debian'." ;;
  esac || fail "Rust's $WASM target could not be installed. Install rustup, then run: rustup target add $WASM"
}

# Everything that building the page needs. Afterwards, run wasm builds through `with_wasm`.
need_web_tools() {
  need_rust
  need_node
  # Trunk's libdeflate 1.23 asks for `evex512`, which GCC 16 does not know. These leave out the code that does.
  local without=-DLIBDEFLATE_ASSEMBLER_DOES_NOT_SUPPORT
  CFLAGS="${CFLAGS:-} ${without}_AVX512VNNI ${without}_VPCLMULQDQ" need_crate trunk trunk "$TRUNK_VERSION" 0 --locked
  # The command must match the library exactly, so its version comes from the lock file.
  need_crate wasm-bindgen wasm-bindgen-cli \
    "$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)" 1
  need_wasm_target
}

with_wasm() { env "${WASM_ENV[@]}" "$@"; }

# Installs Python packages into an environment of the project's own, whose interpreter is then $PYTHON.
need_python() {
  export PYTHON=$ROOT/target/python/bin/python
  if [ ! -x "$ROOT/target/python/bin/pip" ]; then
    python3 -m venv target/python || { apt_install python3-venv && python3 -m venv target/python; } ||
      fail "Python 3.9 or later, with venv, is needed. Install it from https://python.org and run this again."
  fi
  "$PYTHON" -m pip install --quiet --disable-pip-version-check "$@" >&2 || fail "pip could not install: $*"
}
