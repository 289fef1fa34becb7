foreach name : ['audio', 'damage', 'output', 'sdif-quirks']
  library_tests += {'model/io-' + name: files('test-' + name + '.c', 'scratch.c')}
endforeach
foreach name : ['limits', 'sdif-round-trip', 'spc', 'text-quirks']
  library_tests += {'model/io-' + name: files('test-' + name + '.c', 'compare.c', 'scratch.c')}
endforeach

# localedef's status is 1 after a warning, and it warns of each category that is left out.
comma_locale = custom_target(input: 'comma.locale', output: 'comma',
  command: ['sh', '-c', 'localedef --quiet --force --inputfile="$0" "$1" || mkdir -p "$1"', '@INPUT@', '@OUTPUT@'],
)
test('model/io-text-round-trip',
  executable('test-text-round-trip', 'test-text-round-trip.c', 'compare.c', 'scratch.c', dependencies: test_support_dep),
  env: {'G_DEBUG': 'fatal-warnings', 'LOCPATH': meson.current_build_dir()}, depends: comma_locale,
  suite: 'model', protocol: 'tap', timeout: 900,
)
