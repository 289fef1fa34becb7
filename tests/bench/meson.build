# The programs that the modules in rows/ run.
executable('bench-bank', 'bank.c', dependencies: sifaka_dep)
executable('bench-estimators', 'estimators.c', 'chart.c', dependencies: [sifaka_dep, plot_dep])
executable('bench-files', 'files.c', dependencies: sifaka_dep)
executable('bench-onset', 'onset.c', 'chart.c', analysis_signals,
  dependencies: [test_support_dep, plot_dep],
)
shared_module('bench-probe', 'editor/probe.c', name_prefix: '',
  dependencies: [adwaita_dep, portaudio_dep.partial_dependency(compile_args: true)],
)
executable('bench-instrument', 'instrument.c', '../model/morph/instruments.c',
  dependencies: test_support_dep,
)
