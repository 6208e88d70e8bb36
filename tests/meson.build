# Each suite reports in TAP, or ends with a line `N passed, N failed`. `./dev test` adds them up.

criterion = dependency('criterion', required: false, disabler: true)
subdir('generator')
subdir('unit')
