# A plugin calls Csound through the structure that it is handed, so it needs only the headers.
# Meson remembers a missing header for good; the argument makes it look again when asked by name.
has_csound = cc.has_header('csound/csdl.h',
  args: get_option('csound').enabled() ? '-DREQUIRED' : [], required: get_option('csound'),
)
if not has_csound
  subdir_done()
endif

csound_plugin = shared_module('sifaka-opcodes',
  'lorismorph.c',
  'lorisplay.c',
  'lorisread.c',
  'plugin.c',
  'shelf.c',
  'stores.c',
  dependencies: sifaka_dep,
  gnu_symbol_visibility: 'hidden',
  link_args: plugin_link_args,
  install: true,
  install_dir: get_option('libdir') / 'csound/plugins64-6.0',
)
