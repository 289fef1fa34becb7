# Each leaves its picture in the build folder.
foreach name, sources : {
  'estimators': files('estimators.c'),
  'onset': [files('onset.c'), analysis_signals],
}
  benchmark(name,
    executable('bench-' + name, sources, 'chart.c', dependencies: [test_support_dep, plot_dep]),
    args: meson.current_build_dir() / name + '.png',
    timeout: 900,
  )
endforeach
