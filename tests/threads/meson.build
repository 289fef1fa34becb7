library_tests += {'threads/identical': [files('test-identical.c'), analysis_signals]}

# For .ci/threads.sh.
executable('race', 'race.c', dependencies: sifaka_dep, build_by_default: false)
