driver_sources += files(
  'command_bench.c',
  'command_build.c',
  'command_check.c',
  'command_eval.c',
  'command_fmt.c',
  'command_test.c',
  'expectation.c',
  'measurement.c',
)
