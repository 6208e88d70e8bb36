driver_sources += files(
  'cache.c',
  'depfile.c',
  'native.c',
  'runtime_source.c',
  'steps.c',
  'target.c',
  'toolchain.c',
  'translation.c',
)
