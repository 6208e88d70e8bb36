driver_sources += files(
  'foreign_call.c',
  'pipeline.c',
  'timings.c',
)
