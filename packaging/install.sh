#!/bin/sh
# Usage: install.sh install|uninstall
# Both walk one list of files, so neither can miss one. make/install.mk sets the variables.
set -eu

action=$1
case $PREFIX in
/* | '') prefix=${PREFIX%/} ;;
*) echo "PREFIX must be an absolute path, not $PREFIX" >&2 && exit 1 ;;
esac

# Usage: under PREFIX FOLDER
under() {
    case $2 in
    "$prefix"/*) echo "$1${2#"$prefix"}" ;;
    /*) echo "$2" ;;
    *) echo "$1/$2" ;;
    esac
}
libdir=$(under "$prefix" "$LIBDIR")
includedir=$(under "$prefix" "$INCLUDEDIR")

# Usage: place PATH COMMAND...; the command gets the path to write as its last argument.
# An old file is unlinked and never overwritten, since a running program may have it mapped.
place() {
    path=$DESTDIR$1
    shift
    echo "$action $path"
    rm -f "$path"
    if [ "$action" = install ]; then
        mkdir -p "$(dirname "$path")"
        "$@" "$path"
    fi
}

# Removes a folder that only latqmc uses, once it is empty.
prune() {
    if [ "$action" = uninstall ] && [ -d "$DESTDIR$1" ] && [ -z "$(ls -A "$DESTDIR$1")" ]; then
        rmdir "$DESTDIR$1"
    fi
}

for_sed() { printf '%s\n' "$1" | sed 's/[\\&|]/\\&/g'; }
for_pkg_config() { for_sed "$(printf '%s\n' "$1" | sed 's/ /\\ /g')"; }

# The system libraries that rustc asks for. The compiler adds the C library and the unwinder itself,
# and naming the shared unwinder would break `cc -static`.
private_libraries() {
    tr ' ' '\n' <"$BUILT/native-static-libs" | grep -vxE -- '-l(c|gcc_s|System)' | paste -s -d ' ' -
}

# Usage: expand TEMPLATE PATH
expand() {
    pointer_size=$(echo __SIZEOF_POINTER__ | $CC -E -P -x c - | tr -dc 0-9)
    sed -e "s|@VERSION@|$VERSION|g; s|@REAL_NAME@|$REAL_NAME|g; s|@SONAME@|$SONAME|g" \
        -e "s|@STATIC@|$STATIC|g; s|@POINTER_SIZE@|$pointer_size|g" \
        -e "s|@PRIVATE_LIBRARIES@|$(private_libraries)|g" \
        -e "s|@LIBDIR@|$(for_sed "$libdir")|g; s|@INCLUDEDIR@|$(for_sed "$includedir")|g" \
        -e "s|@PC_PREFIX@|$(for_pkg_config "$prefix")|g" \
        -e "s|@PC_LIBDIR@|$(for_pkg_config "$(under '${prefix}' "$LIBDIR")")|g" \
        -e "s|@PC_INCLUDEDIR@|$(for_pkg_config "$(under '${prefix}' "$INCLUDEDIR")")|g" \
        "packaging/$1.in" >"$2"
}

umask 022
place "$libdir/$REAL_NAME" install -m 755 "$BUILT/$SONAME"
place "$libdir/$SONAME" ln -s "$REAL_NAME"
place "$libdir/$SHARED" ln -s "$SONAME"
place "$libdir/$STATIC" install -m 644 "$BUILT/$STATIC"
place "$libdir/pkgconfig/latqmc.pc" expand latqmc.pc
for file in latqmc-config.cmake latqmc-config-version.cmake; do
    place "$libdir/cmake/latqmc/$file" expand $file
done
prune "$libdir/cmake/latqmc"

for header in $(find include -type f | sort); do
    place "$includedir/${header#include/}" install -m 644 "$header"
done
for folder in $(find include -depth -mindepth 1 -type d); do
    prune "$includedir/${folder#include/}"
done

# Linux finds the libraries of /usr/local/lib through a cache, which only root can refresh.
if [ -z "$DESTDIR" ] && [ "$(uname -s)" = Linux ] && [ "$(id -u)" = 0 ]; then
    PATH=$PATH:/sbin:/usr/sbin $LDCONFIG || echo "warning: the loader's cache was not refreshed" >&2
fi
