# Only clang can link this. `./dev fuzz text` builds it.
executable('frontend_fuzz', 'frontend_fuzz.c', dependencies: frontend,
           link_args: '-fsanitize=fuzzer', build_by_default: false)
