analysis_signals = files('signals.c')
foreach name : ['analysis', 'fidelity', 'noise', 'parts', 'segment', 'sines', 'tracking']
  library_tests += {'analysis/' + name: [files('test-' + name + '.c'), analysis_signals]}
endforeach
