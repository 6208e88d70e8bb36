driver_sources = files('main.c')
subdir('system')
subdir('settings')
subdir('stages')
subdir('toolchain')
subdir('commands')
subdir('lsp')
subdir('repl')
driver_dependencies = [
  # Linked whole, so that a name defined twice is an error rather than a silent choice.
  frontend.as_link_whole(),
  backend.as_link_whole(),
  core.as_link_whole(),
  support.as_link_whole(),
  runtime_library.as_link_whole(),
  compiler.find_library('m'),
  dependency('dl'),
  dependency('jansson'),
  dependency('libffi'),
  dependency('libxxhash'),
  dependency('threads'),
  dependency('libedit'),
  utf8proc,
]

# cpc finds its runtime and library from where its executable is. In the build folder they are
# links to the sources.
build_data = 'cpc-data'
installed_data = get_option('datadir') / 'cpc'
run_command('mkdir', '-p', meson.project_build_root() / build_data, check: true)
foreach folder : ['runtime', 'stdlib']
  run_command('ln', '-sfnr', meson.project_source_root() / folder,
              meson.project_build_root() / build_data / folder, check: true)
  install_subdir(meson.project_source_root() / folder, install_dir: installed_data,
                 exclude_files: ['meson.build'])
endforeach
from_executable = run_command(
  'realpath', '-ms', '--relative-to', get_option('prefix') / get_option('bindir'),
  get_option('prefix') / installed_data, check: true).stdout().strip()

driver_arguments = [
  '-D_GNU_SOURCE',
  '-DCPC_VERSION="@0@"'.format(meson.project_version()),
  '-DCPC_BUILD_DATA="@0@"'.format(build_data),
  '-DCPC_INSTALLED_DATA="@0@"'.format(from_executable),
]
