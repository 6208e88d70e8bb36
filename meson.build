project('cpc', 'c', version: '0.1.0', meson_version: '>= 1.0',
        default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'])

add_project_arguments('-D_XOPEN_SOURCE=700', '-D_DEFAULT_SOURCE', language: 'c')
root = include_directories('.')
compiler = meson.get_compiler('c')
# The libraries are position-independent, which would otherwise keep their functions from being inlined.
add_project_arguments(compiler.get_supported_arguments('-fno-semantic-interposition'), language: 'c')

# WebAssembly gets the playground's engine in place of the driver.
is_playground = host_machine.system() == 'wasi'
if is_playground
  subdir('playground/engine/libraries')
endif

# One library for each folder, which links only against those that it may depend on.
subdir('support')
subdir('core')
subdir('frontend')
subdir('backend')
subdir('runtime')
if is_playground
  subdir('playground/engine')
  subdir_done()
endif
subdir('driver')

cpc = executable('cpc', driver_sources, c_args: driver_arguments,
                 dependencies: driver_dependencies, export_dynamic: true, install: true)
install_man('driver/cpc.1')
install_subdir('editors', install_dir: get_option('datadir') / 'cpc')
install_subdir('docs', strip_directory: true, install_dir: get_option('datadir') / 'doc' / 'cpc')

subdir('tests')
