// The lexer of SEDEL and the original CP. It matches brackets, for the parser to look past them.
#include <string.h>
#include <utf8proc.h>

#include "frontend/dialects/classic.h"
#include "frontend/syntax/literal.h"

typedef struct Scanner {
  Session *session;
  Arena *scratch;
  const Source *source;
  bool is_sedel;
  const uint8_t *start, *cursor, *marker;
  Lexemes lexemes;
  VECTOR(uint32_t) unclosed; // the indices of the brackets that are open
} Scanner;

// A word is a name in a dialect that has no token for it.
static const struct {
  const char *text;
  LexemeKind in_sedel, in_cp2021;
} reserved_words[] = {
    {"true", LEXEME_TRUE, LEXEME_TRUE},
    {"false", LEXEME_FALSE, LEXEME_FALSE},
    {"undefined", LEXEME_UNDEFINED, LEXEME_UNDEFINED},
    {"if", LEXEME_IF, LEXEME_IF},
    {"then", LEXEME_THEN, LEXEME_THEN},
    {"else", LEXEME_ELSE, LEXEME_ELSE},
    {"let", LEXEME_LET, LEXEME_LET},
    {"letrec", LEXEME_LETREC, LEXEME_LETREC},
    {"in", LEXEME_IN, LEXEME_IN},
    {"type", LEXEME_TYPE, LEXEME_TYPE},
    {"inherits", LEXEME_INHERITS, LEXEME_INHERITS},
    {"override", LEXEME_OVERRIDE, LEXEME_OVERRIDE},
    {"forall", LEXEME_FORALL, LEXEME_FORALL},
    {"Trait", LEXEME_TRAIT_TYPE, LEXEME_TRAIT_TYPE},
    {"Int", LEXEME_NUMBER_TYPE, LEXEME_NUMBER_TYPE},
    {"Double", LEXEME_NUMBER_TYPE, LEXEME_NUMBER_TYPE},
    {"String", LEXEME_STRING_TYPE, LEXEME_STRING_TYPE},
    {"Bool", LEXEME_BOOL_TYPE, LEXEME_BOOL_TYPE},
    {"Top", LEXEME_TOP_TYPE, LEXEME_TOP_TYPE},
    {"Bot", LEXEME_BOT_TYPE, LEXEME_BOT_TYPE},
    {"trait", LEXEME_SEDEL_TRAIT, LEXEME_TRAIT},
    {"new", LEXEME_SEDEL_NEW, LEXEME_NEW},
    {"main", .in_sedel = LEXEME_MAIN},
    {"extends", .in_cp2021 = LEXEME_EXTENDS},
    {"implements", .in_cp2021 = LEXEME_IMPLEMENTS},
    {"open", .in_cp2021 = LEXEME_OPEN},
    {"List", .in_cp2021 = LEXEME_LIST_TYPE},
    {"list", .in_cp2021 = LEXEME_LIST},
    {"length", .in_cp2021 = LEXEME_LENGTH},
    {"sum", .in_cp2021 = LEXEME_SUM},
    {"scanl", .in_cp2021 = LEXEME_SCANL},
    {"lzw", .in_cp2021 = LEXEME_LZW},
};

static Span scanned(const Scanner *scanner) {
  const uint8_t *text = (const uint8_t *)scanner->source->text;
  return (Span){scanner->source, (uint32_t)(scanner->start - text),
                (uint32_t)(scanner->cursor - text)};
}

static Lexeme flawed(Scanner *scanner, const char *message, const char *help) {
  Span span = scanned(scanner);
  return (Lexeme){LEXEME_INVALID, .flaw = SYNTAX_NEW(scanner->session->arena, Flaw, message, help,
                                                     span.start, span.end)};
}

static Lexeme stray(Scanner *scanner, const char *help) {
  return flawed(scanner,
                format_text(scanner->session->arena, "`%.*s` has no meaning in %s",
                            (int)(scanner->cursor - scanner->start), scanner->start,
                            scanner->session->dialect->title),
                help);
}

static Lexeme only_if(Scanner *scanner, bool exists, LexemeKind kind, const char *help) {
  return exists ? (Lexeme){.kind = kind} : stray(scanner, help);
}

// Names

static utf8proc_category_t take_character(Scanner *scanner) {
  int32_t character = 0;
  scanner->cursor += utf8proc_iterate(scanner->cursor, -1, &character);
  return utf8proc_category(character);
}

static bool is_letter(utf8proc_category_t category) {
  return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
}

// Letters, marks and digits are the categories from LU to NO.
static void skip_rest_of_name(Scanner *scanner) {
  for (;;) {
    const uint8_t *before = scanner->cursor;
    utf8proc_category_t category = take_character(scanner);
    if (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO) continue;
    if (*before && strchr(scanner->is_sedel ? "_'#%" : "_'#", *before)) continue;
    scanner->cursor = before;
    return;
  }
}

static Lexeme scan_word(Scanner *scanner) {
  skip_rest_of_name(scanner);
  const Symbol *word = symbol_intern(&scanner->session->symbols, (const char *)scanner->start,
                                     (size_t)(scanner->cursor - scanner->start));
  for (size_t i = 0; i < sizeof reserved_words / sizeof *reserved_words; i++) {
    LexemeKind kind = scanner->is_sedel ? reserved_words[i].in_sedel : reserved_words[i].in_cp2021;
    if (kind && strcmp(reserved_words[i].text, word->text) == 0)
      return (Lexeme){kind, .symbol = word};
  }
  return (Lexeme){name_is_upper_case(word) ? LEXEME_UPPER_NAME : LEXEME_LOWER_NAME, .symbol = word};
}

// Literals, whose values are read as today's are

static Lexeme scan_number(Scanner *scanner) {
  Span span = scanned(scanner);
  Token token = {TOKEN_REAL, .start = span.start, .end = span.end};
  read_real(scanner->session->arena, scanner->source, &token);
  return (Lexeme){LEXEME_NUMBER, .number = token.real};
}

static Lexeme scan_string(Scanner *scanner) {
  Span quote = scanned(scanner);
  Token token = {TOKEN_STRING, .start = quote.start, .end = quote.end};
  read_classic_string(scanner->session->arena, scanner->source, &token);
  scanner->cursor = scanner->start + (token.end - token.start);
  return token.kind == TOKEN_INVALID ? (Lexeme){LEXEME_INVALID, .flaw = token.flaw}
                                     : (Lexeme){LEXEME_STRING, .text = token.text};
}

static Lexeme scan(Scanner *scanner) {
  const uint8_t *limit = (const uint8_t *)scanner->source->text + scanner->source->length;
  bool is_sedel = scanner->is_sedel;
  for (;;) {
    scanner->start = scanner->cursor;
    /*!re2c
      re2c:api:style = free-form;
      re2c:yyfill:enable = 0;
      re2c:eof = 0;
      re2c:define:YYLIMIT = limit;
      re2c:define:YYMARKER = scanner->marker;
      re2c:define:YYCURSOR = scanner->cursor;
      re2c:define:YYCTYPE = uint8_t;

      [ \t\n\v\f]+ | "--" [^\n]*              { continue; }
      "{-" ([^-] | "-"+ [^}-])* "-"+ "}"      { continue; }
      "{-"  { Lexeme comment = flawed(scanner, "this comment is never closed", "end it with `-}`");
              scanner->cursor = limit;
              return comment; }

      [0-9]+ ("." [0-9]+)? ([eE] [+-]? [0-9]+)?  { return scan_number(scanner); }
      ["]                                        { return scan_string(scanner); }

      "("    { return (Lexeme){.kind = LEXEME_PAREN}; }
      ")"    { return (Lexeme){.kind = LEXEME_CLOSE_PAREN}; }
      "["    { return (Lexeme){.kind = LEXEME_BRACKET}; }
      "]"    { return (Lexeme){.kind = LEXEME_CLOSE_BRACKET}; }
      "{"    { return (Lexeme){.kind = LEXEME_BRACE}; }
      "}"    { return (Lexeme){.kind = LEXEME_CLOSE_BRACE}; }
      "="    { return (Lexeme){.kind = LEXEME_DEFINE}; }
      ":"    { return (Lexeme){.kind = LEXEME_COLON}; }
      ";"    { return (Lexeme){.kind = LEXEME_SEMICOLON}; }
      ","    { return (Lexeme){.kind = LEXEME_COMMA}; }
      "."    { return (Lexeme){.kind = LEXEME_DOT}; }
      "_"    { return (Lexeme){.kind = LEXEME_UNDERSCORE}; }
      "&"    { return (Lexeme){.kind = LEXEME_AMPERSAND}; }
      "->"   { return (Lexeme){.kind = LEXEME_ARROW}; }
      "=>"   { return (Lexeme){.kind = LEXEME_DOUBLE_ARROW}; }
      "\\"   { return (Lexeme){.kind = LEXEME_BACKSLASH}; }
      "/\\"  { return (Lexeme){.kind = LEXEME_TYPE_LAMBDA}; }
      "^"    { return (Lexeme){.kind = LEXEME_FORWARD}; }
      ",,"   { return (Lexeme){.kind = LEXEME_MERGE}; }
      "||"   { return (Lexeme){.kind = LEXEME_OR}; }
      "&&"   { return (Lexeme){.kind = LEXEME_AND}; }
      "=="   { return (Lexeme){.kind = LEXEME_EQUAL}; }
      "<"    { return (Lexeme){.kind = is_sedel ? LEXEME_SEDEL_LESS : LEXEME_LESS}; }
      ">"    { return (Lexeme){.kind = LEXEME_GREATER}; }
      "++"   { return (Lexeme){.kind = LEXEME_APPEND}; }
      "+"    { return (Lexeme){.kind = LEXEME_PLUS}; }
      "-"    { return (Lexeme){.kind = LEXEME_MINUS}; }
      "*"    { return (Lexeme){.kind = LEXEME_STAR}; }
      "/"    { return (Lexeme){.kind = LEXEME_SLASH}; }
      "/="   { return only_if(scanner, is_sedel, LEXEME_NOT_EQUAL, "write `!=`"); }
      "!="   { return only_if(scanner, !is_sedel, LEXEME_NOT_EQUAL, "write `/=`"); }
      "!!"   { return only_if(scanner, !is_sedel, LEXEME_INDEX, NULL); }
      "@"    { return only_if(scanner, !is_sedel, LEXEME_AT, "write a type argument as `f Int`"); }
      "%"    { return only_if(scanner, !is_sedel, LEXEME_PERCENT, NULL); }
      "<="   { return stray(scanner, "write `a < b || a == b`"); }

      $  { return (Lexeme){.kind = LEXEME_END}; }
      *  { scanner->cursor = scanner->start;
           utf8proc_category_t category = take_character(scanner);
           if (category == UTF8PROC_CATEGORY_ZS) continue;
           return is_letter(category) ? scan_word(scanner) : stray(scanner, NULL); }
    */
  }
}

// Each closer is declared right after its opener. One that does not match is left for the parser.
static void match_bracket(Scanner *scanner, LexemeKind kind) {
  uint32_t index = scanner->lexemes.count;
  if (is_opener(kind)) {
    VECTOR_PUSH(scanner->scratch, &scanner->unclosed, index);
  } else if (scanner->unclosed.count) {
    Lexeme *opener = &scanner->lexemes.items[scanner->unclosed.items[scanner->unclosed.count - 1]];
    if (kind != opener->kind + 1) return;
    opener->closer = index;
    scanner->unclosed.count--;
  }
}

Lexemes lex_classic(Session *session, Arena *scratch, const Source *source) {
  Scanner scanner = {session, scratch, source, session->dialect->kind == DIALECT_SEDEL,
                     .cursor = (const uint8_t *)source->text};
  if (strncmp(source->text, "#!", 2) == 0) scanner.cursor += strcspn(source->text, "\n");
  uint32_t end = 0;
  for (Lexeme lexeme; (lexeme = scan(&scanner)).kind != LEXEME_END; end = lexeme.span.end) {
    lexeme.span = scanned(&scanner);
    match_bracket(&scanner, lexeme.kind);
    VECTOR_PUSH(scratch, &scanner.lexemes, lexeme);
  }
  VECTOR_PUSH(scratch, &scanner.lexemes, (Lexeme){LEXEME_END, .span = {source, end, end}});
  return scanner.lexemes;
}
