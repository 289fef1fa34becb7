dsp_include = include_directories('include')
dsp_sources = files('fft.c', 'spectrum.c', 'window.c')
kernel_libs = []
subdir('analysis')
subdir('spectrogram')
subdir('synthesis')
subdir('realtime')
subdir('instrument')

dsp_lib = static_library('sifaka-dsp', dsp_sources,
  include_directories: dsp_include,
  dependencies: [model_dep, fftw_dep],
  link_whole: kernel_libs,
  gnu_symbol_visibility: 'hidden',
  override_options: ['optimization=3'],
)
# The project's own programs link the library statically, so that they can use its private
# headers and the installed API can stay small.
sifaka_dep = declare_dependency(
  link_with: dsp_lib,
  include_directories: dsp_include,
  dependencies: model_dep,
)
