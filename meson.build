project('sifaka', 'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')
application_id = 'org.sifaka.Sifaka'

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DGETTEXT_PACKAGE="sifaka"',
  cc.get_supported_arguments(
    '-fno-math-errno', '-Wshadow', '-Wmissing-prototypes', '-Wstrict-prototypes', '-Wvla',
    '-Wformat=2', '-Wno-unused-parameter', '-Wno-missing-field-initializers',
  ),
  language: 'c',
)

configure_file(output: 'config.h', configuration: {
  'SFK_VERSION': '"@0@"'.format(meson.project_version()),
  'SFK_APPLICATION_ID': '"@0@"'.format(application_id),
  'SFK_LOCALE_DIR': '"@0@"'.format(get_option('prefix') / get_option('localedir')),
})

root_include = include_directories('.')
math_dep = cc.find_library('m', required: false)
gio_dep = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
json_dep = dependency('json-glib-1.0', include_type: 'system')
sndfile_dep = dependency('sndfile', include_type: 'system')
archive_dep = dependency('libarchive', include_type: 'system')
fftw_dep = dependency('fftw3f', include_type: 'system')

subdir('model')
subdir('dsp')

if get_option('library')
  # The number in the soname changes only with a release that breaks programs built before it.
  libsifaka = shared_library('sifaka',
    link_whole: [model_lib, dsp_lib],
    dependencies: [gio_dep, json_dep, sndfile_dep, archive_dep, fftw_dep, math_dep],
    version: meson.project_version(),
    soversion: '0',
    install: true,
  )
  import('pkgconfig').generate(libsifaka,
    description: 'Analysis, morphing and synthesis of sounds as partials',
    requires: ['gio-2.0'],
  )
  foreach headers : ['model/include/sifaka', 'dsp/include/sifaka']
    install_subdir(headers, install_dir: get_option('includedir'), install_tag: 'devel')
  endforeach
endif

# Each links its own copy of the library, and so works from any prefix.
plugin_link_args = cc.get_supported_link_arguments('-Wl,--exclude-libs,ALL', '-Wl,-z,nodelete')
subdir('app/csound')
subdir('app/python')
subdir('app/tcl')

if not get_option('programs')
  if get_option('library') and find_program('msgfmt', required: false).found()
    subdir('po')
  endif
  subdir_done()
endif

cairo_dep = dependency('pangocairo', include_type: 'system')
adwaita_dep = dependency('libadwaita-1', version: '>= 1.2', include_type: 'system')
portaudio_dep = dependency('portaudio-2.0', include_type: 'system')

subdir('po')
subdir('ui')
subdir('data')
subdir('app')
# app/cli/full.h says why there are two.
cli_lib = static_library('sifaka-commands', cli_sources, dependencies: cli_deps)
sifaka_cli = executable('sifaka-cli', cli_light_sources, catalogues,
  c_args: '-DCLI_LIBEXEC_DIR="@0@"'.format(cli_libexec_dir),
  link_whole: cli_lib,
  link_depends: executable('sifaka-cli-full', cli_full_sources,
    link_whole: cli_lib,
    dependencies: cli_deps,
    install: true,
    install_dir: cli_libexec_dir,
  ),
  dependencies: cli_deps,
  install: true,
)
sifaka_editor = executable('sifaka', editor_sources, catalogues, dependencies: editor_deps, install: true)
subdir('data/man')
subdir('data/manual')
install_data('README.md', install_dir: get_option('datadir') / 'doc/sifaka')
install_subdir('docs', install_dir: get_option('datadir') / 'doc/sifaka')
if get_option('tests')
  subdir('tests')
endif
