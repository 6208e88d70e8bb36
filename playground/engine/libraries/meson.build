# The libraries that Debian has not built for WebAssembly. `./dev playground` puts their sources in
# the build folder.
sources = meson.project_build_root() / 'sources'
add_project_arguments('-D_WASI_EMULATED_SIGNAL', '-isystem', meson.current_source_dir() / '../system',
                      language: 'c')
add_project_arguments('-D_DEFAULT_SOURCE', language: 'c', native: true)

collector_headers = ['-isystem', sources / 'collector', '-isystem', sources / 'collector/gc']
collector = static_library(
  'collector', 'collector.c', include_directories: root,
  c_args: [collector_headers, '-std=gnu11', '-O2', '-w', '-fno-strict-aliasing'])
meson.override_dependency('bdw-gc', declare_dependency(compile_args: collector_headers))

utf8proc_headers = ['-isystem', sources / 'utf8proc', '-DUTF8PROC_STATIC']
unicode = static_library('utf8proc', sources / 'utf8proc/utf8proc.c', c_args: [utf8proc_headers, '-w'])
meson.override_dependency('libutf8proc', declare_dependency(compile_args: utf8proc_headers))
