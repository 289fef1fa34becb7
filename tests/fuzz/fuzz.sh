#!/bin/bash
# fuzz.sh FUZZER [SECONDS [TARGET...]]: runs each target, or all, and keeps its corpus, its log and
# any failing input in a folder beside the fuzzer.
set -euo pipefail
fuzzer=$1
seconds=${2:-300}
targets=("${@:3}")
[ ${#targets[@]} -gt 0 ] || mapfile -t targets < <("$fuzzer")

export G_SLICE=always-malloc GIO_USE_VFS=local UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1
# Every write is flushed, which costs nothing in memory.
[ ! -w /dev/shm ] || export TMPDIR=/dev/shm

status=0
for target in "${targets[@]}"; do
    folder=$(dirname "$fuzzer")/$target
    mkdir -p "$folder/corpus"
    if SIFAKA_FUZZ_TARGET=$target SIFAKA_FUZZ_CORPUS=$folder/corpus "$fuzzer" "$folder/corpus" \
        -dict="$(dirname "$0")/words.dict" -artifact_prefix="$folder/" -max_total_time="$seconds" \
        -max_len=8192 -timeout=25 -malloc_limit_mb=256 >"$folder/log" 2>&1; then
        echo "$target: $(grep -a '^Done' "$folder/log")"
    else
        echo "$target: FAILED; see $folder/log"
        status=1
    fi
done
exit $status
