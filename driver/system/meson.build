# What the tests' own tools use to start cpc.
process_sources = files(
  'cleanup.c',
  'environment.c',
  'failure.c',
  'memory.c',
  'process.c',
  'progress.c',
  'text.c',
  'words.c',
)
driver_sources += process_sources + files('files.c', 'stack.c', 'streams.c')
