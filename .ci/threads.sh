#!/bin/bash
# Runs the tests of threaded code, or those named, under ThreadSanitizer.
set -euo pipefail
cd "$(dirname "$0")/.."
build_dir=$PWD/build-threads

tests=(
    threads/identical model/job realtime/player cli/batch
    ui/session ui/widgets/picture perform-page/recorder
)
[ $# -eq 0 ] || tests=("$@")

# Every program is linked with the wrappers that make GLib's locks visible. Ninja does not
# watch their file, so its name changes with the source.
wrappers=$build_dir/glib-sync-$(cksum <tests/threads/glib-sync.c | cut -d' ' -f1).o
mkdir -p "$build_dir"
read -ra compile_flags < <(pkg-config --cflags gio-2.0)
cc -c -g -O2 -fPIC -Wall -Werror "${compile_flags[@]}" \
    tests/threads/glib-sync.c -o "$wrappers"
wraps=$(nm --defined-only "$wrappers" | sed -n 's/.* __wrap_/-Wl,--wrap=/p' | xargs)
options=(
    -Db_sanitize=thread -Db_lundef=false -Dauto_features=disabled
    -Dc_link_args="-fsanitize=thread $wrappers $wraps $(pkg-config --libs gio-2.0)"
)
if [ -f "$build_dir/build.ninja" ]; then
    meson configure "${options[@]}" "$build_dir"
else
    meson setup "${options[@]}" "$build_dir"
fi

export G_SLICE=always-malloc
export TSAN_OPTIONS=halt_on_error=1
ninja -C "$build_dir" tests/threads/race
if [[ $("$build_dir/tests/threads/race" 2>&1) != *"data race"* ]]; then
    echo "ThreadSanitizer missed a deliberate race." >&2
    exit 1
fi
meson test -C "$build_dir" --print-errorlogs "${tests[@]}"
