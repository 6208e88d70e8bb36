classic_grammar = custom_target(
  input: 'classic_grammar.y', output: ['classic_grammar.c', 'classic_grammar.h'], command: bison)
dialect_sources = [
  classic_grammar,
  re2c.process('classic_lexer.re'),
  files('advice.c', 'classic_desugar.c', 'classic_error.c', 'classic_parser.c', 'cp2022.c',
        'reader.c'),
]
