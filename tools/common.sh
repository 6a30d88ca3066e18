# Sourced by every script: finds the top of the tree, and installs missing system packages.

# The scripts keep to bash 3.2 and the tools of macOS. Before 4.4, an empty array counts as unset.
((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 404)) || set +u

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=$(getconf _NPROCESSORS_ONLN)

# SWI-Prolog on this tree's library, whatever the user's own setup. A warning fails the run.
prolog=(swipl -f none --no-packs --on-error=status --on-warning=status -p "library=$root/prolog")

die() {
    echo "${0##*/}: $*" >&2
    exit 2
}

# Prints the comment at the top of the running script.
usage() {
    sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0"
}

# from_root FILE: the name of an existing FILE from the top of the tree, or else its absolute name.
from_root() {
    local folder top
    [[ -f $1 ]] || die "no such file: $1"
    folder=$(cd "$(dirname "$1")" && pwd -P)/ top=$(cd "$root" && pwd -P)/
    echo "${folder#"$top"}${1##*/}"
}

# is_present NEED: NEED is a command, or a header that the C compiler must find.
# CMake looks in Homebrew's folder too.
is_present() {
    case $1 in
        *.h | *.hh) echo "#if !__has_include(<$1>)
#error
#endif" | "${CC:-cc}" -E -idirafter /opt/homebrew/include - >/dev/null 2>&1 ;;
        *) command -v "$1" >/dev/null ;;
    esac
}

# require NEED:PACKAGE...: installs the Debian package of each absent need, or says how to.
require() {
    local pair missing=() as_root=()
    for pair; do
        is_present "${pair%%:*}" || missing+=("${pair#*:}")
    done
    ((${#missing[@]})) || return 0
    is_present apt-get || die "please install what Debian calls: ${missing[*]}"
    local advice="please run: sudo apt-get install ${missing[*]}"
    if ((EUID != 0)); then
        sudo -n true 2>/dev/null || die "$advice"
        as_root=(sudo -n)
    fi
    echo "Installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq >&2 || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 || die "$advice"
}
