driver_sources += files(
  'foreign_call.c',
  'foreign_value.c',
  'pipeline.c',
  'timings.c',
)
