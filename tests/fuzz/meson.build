fuzz_deps = [test_support_dep, sndfile_dep]
fuzz_targets = static_library('fuzz-targets',
  'audio.c', 'midi.c', 'options.c', 'partials.c', 'project.c', 'targets.c',
  '../model/io/scratch.c', '../model/project/documents.c',
  dependencies: fuzz_deps,
)
test('fuzz/replay', executable('test-replay', 'test-replay.c', link_with: fuzz_targets, dependencies: fuzz_deps),
  suite: 'fuzz', protocol: 'tap', env: test_env, timeout: 900,
)

# Every build compiles the entry point. Only one that is instrumented, by `./run fuzz`, links it.
fuzzer_entry = static_library('fuzzer-entry', 'fuzzer.c', dependencies: fuzz_deps)
if '-fsanitize=fuzzer-no-link' in get_option('c_args')
  executable('fuzzer', link_whole: fuzzer_entry, link_with: fuzz_targets, dependencies: fuzz_deps,
    link_args: '-fsanitize=fuzzer',
  )
endif
