dsp_sources += files(
  'kernel.c',
  'kernels/plain.c',
  'kernels/vector.c',
  'noise.c',
  'oscillator.c',
  'render.c',
)

# Instruction-set flags stay inside these small libraries, so the rest runs on any processor.
if host_machine.cpu_family() == 'x86_64'
  foreach name, flags : {
    'avx2': ['-mavx2', '-DKERNEL_LANES=8'],
    'avx512': ['-mavx512f', '-DKERNEL_LANES=16'],
  }
    kernel_libs += static_library('kernel-' + name, 'kernels/vector.c',
      c_args: flags + ['-mfma', '-ffp-contract=fast', '-DKERNEL_NAME=sfk_kernel_' + name],
      include_directories: root_include,
      dependencies: gio_dep,
      gnu_symbol_visibility: 'hidden',
      override_options: ['optimization=3'],
    )
  endforeach
endif
