driver_sources += files(
  'cache.c',
  'depfile.c',
  'native.c',
  'runtime_source.c',
  'target.c',
  'toolchain.c',
)
