// The grammar of one item of SEDEL or the original CP. It is LALR(1) with no conflicts, given the
// precedences below and the tokens that classic_parser.c makes by looking ahead:
//
//   DEFINITION     goes in front of a definition, which can start like an expression
//   TYPE_ARGUMENT  in SEDEL, goes in front of a type that follows an operand
//   TERM_ARGUMENT  in SEDEL, goes in front of any other `(` or `{` there, which ends a type
//   WITH_TRAIT     in SEDEL, an `&` that no type follows
//   REMOVE         a `\` that a brace follows
//
// classic_desugar.h says what the forms that today's CP lacks stand for.

%require "3.8"
%define api.prefix {classic_}
%define api.token.prefix {LEXEME_}
%define api.location.type {Span}
%define api.value.type union
%define api.token.raw
%define api.pure full
%define parse.lac full
%define parse.error custom
%param {struct ClassicParser *parser}
%locations
%expect 0

%code requires {
#include "frontend/dialects/classic_desugar.h"
struct ClassicParser;
// NOLINTBEGIN(readability-identifier-naming): Bison chooses the names in its header
}

%code provides {
// NOLINTEND(readability-identifier-naming)
}

%code {
#include "frontend/dialects/classic.h"
#include "frontend/syntax/actions.h"
}

%token END 0 "the end of the file"
%token INVALID "text that is no token"
%token <Name> LOWER_NAME "a name" UPPER_NAME "an upper-case name"
%token <double> NUMBER "a number"
%token <Text> STRING "a string"
%token DEFINITION TYPE_ARGUMENT TERM_ARGUMENT WITH_TRAIT REMOVE

// The reserved words, from TRUE to BOT_TYPE. Those from FORALL on start a type.
%token TRUE "true" FALSE "false" UNDEFINED "undefined" IF "if" THEN "then" ELSE "else" LET "let"
       LETREC "letrec" IN "in" TYPE "type" INHERITS "inherits" OVERRIDE "override" MAIN "main"
       SEDEL_TRAIT SEDEL_NEW TRAIT "trait" NEW "new" EXTENDS "extends" IMPLEMENTS "implements"
       OPEN "open" LIST "list" LENGTH "length" SUM "sum" SCANL "scanl" LZW "lzw"
       FORALL "forall" TRAIT_TYPE "Trait" LIST_TYPE "List" NUMBER_TYPE "Int" STRING_TYPE "String"
       BOOL_TYPE "Bool" TOP_TYPE "Top" BOT_TYPE "Bot"

%token PAREN "(" CLOSE_PAREN ")" BRACKET "[" CLOSE_BRACKET "]" BRACE "{" CLOSE_BRACE "}"
       DEFINE "=" COLON ":" SEMICOLON ";" COMMA "," DOT "." UNDERSCORE "_" AMPERSAND "&"
       ARROW "->" DOUBLE_ARROW "=>" BACKSLASH "\\" TYPE_LAMBDA "/\\" AT "@" PERCENT "%"

// The binary operators of expressions, from FORWARD to INDEX.
%token FORWARD "^" MERGE ",," OR "||" AND "&&" EQUAL "==" NOT_EQUAL "!=" SEDEL_LESS LESS "<"
       GREATER ">" APPEND "++" PLUS "+" MINUS "-" STAR "*" SLASH "/" INDEX "!!"

// A rule marked REACHES_RIGHT takes every token that it can: a lambda all the operators, and a type
// all that could go on as a type.
%precedence REACHES_RIGHT
%precedence WITH_TRAIT
%nonassoc "^"
%left ",,"
%left "||"
%left "&&"
%nonassoc "==" "!="
%nonassoc "<" SEDEL_LESS ">"
%left "++" "+" "-"
%left "*" "/"
%nonassoc "!!"
%right "->"
%left "&"
%precedence UPPER_NAME "(" "[" "{" "forall" "Trait" "List" "Int" "String" "Bool" "Top" "Bot"

%type <Name> name binder
%type <Names> type_names sorts alias_parameters
%type <TypeSyntax *> type applied_type type_atom sorted_type result_type parent_type signature
%type <TypeList> types
%type <Entries> type_fields
%type <Parameter *> parameter type_parameter
%type <Parameters> parameters term_parameters type_parameters
%type <Expression *> expression open_form application argument factor atom record
%type <Expression *> traits parent sedel_trait
%type <FieldSyntax *> field field_definition plain_field
%type <FieldList> fields
%type <SelfClause> self

%%

// SEDEL's last definition needs no `;`, which classic_parser.c supplies.
item
  : "type" UPPER_NAME sorts alias_parameters parent_type "=" type ";"
    { Span span = span_join(@1, @7);
      TypeSyntax *body = $5 ? TYPE(AND, span_join(@5, @7), .left = $7, .right = $5) : $7;
      ITEM(ALIAS, span, .name = $2, .alias = NEW(AliasSyntax, $2, $3, $4, body, span)); }
  | DEFINITION field ";"  { parser->item = classic_definition(parser->session, @2, $2); }
  | DEFINITION SEDEL_TRAIT LOWER_NAME sedel_trait result_type ";"
    { Expression *trait = $5 ? classic_annotation(parser->session, @4, $4, $5) : $4;
      ITEM(DEFINITION, span_join(@2, @5), .name = $3,
           .definition = NEW(Definition, .name = $3, .function = {.body = trait})); }
  | "main" "=" expression optional_semicolon  { ITEM(RESULT, span_join(@1, @3), .result = $3); }
  | expression optional_semicolon             { ITEM(RESULT, @1, .result = $1); }
  ;

optional_semicolon: %empty | ";" ;
separator: "," | ";" ;
optional_separator: %empty | separator ;
name: LOWER_NAME | UPPER_NAME ;
binder: LOWER_NAME | "_" { $$ = (Name){NULL, @1}; } ;

sorts: %empty { $$ = (Names){0}; } | "<" type_names ">" { $$ = $2; } ;
parent_type: %empty { $$ = NULL; } | "extends" type { $$ = $2; } ;

alias_parameters
  : %empty                       { $$ = (Names){0}; }
  | "[" type_names "]"           { $$ = $2; }
  | alias_parameters UPPER_NAME  { $$ = $1; PUSH($$, $2); }
  ;

type_names
  : UPPER_NAME                 { $$ = (Names){0}; PUSH($$, $1); }
  | type_names "," UPPER_NAME  { $$ = $1; PUSH($$, $3); }
  ;

// Types

type
  : applied_type %prec REACHES_RIGHT
  | type "->" type  { $$ = TYPE(ARROW, @$, .left = $1, .right = $3); }
  | type "&" type   { $$ = TYPE(AND, @$, .left = $1, .right = $3); }
  ;

applied_type
  : type_atom
  | applied_type type_atom      { $$ = TYPE(APPLY, @$, .left = $1, .right = $2); }
  | applied_type "[" types "]"  { $$ = classic_instance(parser->session, @$, $1, $3); }
  | sorted_type ">"             { $$ = $1; $$->span = @$; }
  ;

sorted_type
  : applied_type "<" type  { $$ = TYPE(SORT, @$, .left = $1, .right = $3); }
  | sorted_type "," type   { $$ = TYPE(SORT, @$, .left = $1, .right = $3); }
  | applied_type "<" type "%" type  { $$ = TYPE(SORT, @$, .left = $1, .input = $3, .right = $5); }
  | sorted_type "," type "%" type   { $$ = TYPE(SORT, @$, .left = $1, .input = $3, .right = $5); }
  ;

type_atom
  : "Int"                  { $$ = TYPE(BASE, @$, .base = TYPES->real); }
  | "String"               { $$ = TYPE(BASE, @$, .base = TYPES->string); }
  | "Bool"                 { $$ = TYPE(BASE, @$, .base = TYPES->boolean); }
  | "Top"                  { $$ = TYPE(BASE, @$, .base = TYPES->top); }
  | "Bot"                  { $$ = TYPE(BASE, @$, .base = TYPES->bot); }
  | UPPER_NAME             { $$ = TYPE(NAME, @$, .name = $1); }
  | "Trait" "[" types "]"  { $$ = classic_trait_type(parser->session, @$, $3); }
  | "(" type ")"           { $$ = $2; }
  | "{" type_fields optional_separator "}"  { $$ = TYPE(RECORD, @$, .entries = $2); }
  | "List" type %prec REACHES_RIGHT         { $$ = TYPE(ARRAY, @$, .right = $2); }
  | "forall" type_parameters "." type %prec REACHES_RIGHT
    { $$ = TYPE(FORALL, @$, .parameters = $2, .right = $4); }
  ;

types
  : type            { $$ = (TypeList){0}; PUSH($$, $1); }
  | types "," type  { $$ = $1; PUSH($$, $3); }
  ;

type_fields
  : name ":" type  { $$ = (Entries){0}; PUSH($$, (Entry){.label = $1, .type = $3}); }
  | type_fields separator name ":" type  { $$ = $1; PUSH($$, (Entry){.label = $3, .type = $5}); }
  ;

// Parameters and fields

result_type: %empty { $$ = NULL; } | ":" type { $$ = $2; } ;

parameters
  : %empty                     { $$ = (Parameters){0}; }
  | parameters parameter       { $$ = $1; PUSH($$, $2); }
  | parameters type_parameter  { $$ = $1; PUSH($$, $2); }
  ;

term_parameters
  : parameter                  { $$ = (Parameters){0}; PUSH($$, $1); }
  | term_parameters parameter  { $$ = $1; PUSH($$, $2); }
  ;

type_parameters
  : type_parameter                  { $$ = (Parameters){0}; PUSH($$, $1); }
  | type_parameters type_parameter  { $$ = $1; PUSH($$, $2); }
  ;

parameter
  : binder                   { $$ = PARAMETER(TERM, @$, .name = $1); }
  | "(" binder ":" type ")"  { $$ = PARAMETER(TERM, @$, .name = $2, .type = $4); }
  | TERM_ARGUMENT parameter  { $$ = $2; }
  ;

type_parameter
  : UPPER_NAME                    { $$ = PARAMETER(TYPE, @$, .name = $1); }
  | "(" UPPER_NAME "*" type ")"   { $$ = PARAMETER(TYPE, @$, .name = $2, .type = $4); }
  | "[" UPPER_NAME "*" type "]"   { $$ = PARAMETER(TYPE, @$, .name = $2, .type = $4); }
  | TYPE_ARGUMENT type_parameter  { $$ = $2; }
  ;

record
  : "{" "}"                            { $$ = EXPRESSION(RECORD, @$); }
  | "{" fields optional_separator "}"  { $$ = EXPRESSION(RECORD, @$, .fields = $2); }
  ;

fields
  : field  { $$ = (FieldList){0}; PUSH($$, classic_field(parser->session, $1)); }
  | fields separator field  { $$ = $1; PUSH($$, classic_field(parser->session, $3)); }
  ;

field
  : field_definition
  | "override" field_definition  { $$ = $2; $$->is_override = true; }
  ;

field_definition
  : plain_field
  | "(" name parameters self ")" "." plain_field
    { $$ = classic_pattern(parser->session, @1, $2, $3, $4, $7); }
  ;

plain_field
  : name parameters result_type "=" expression
    { $$ = NEW(FieldSyntax, .kind = FIELD_PLAIN, .span = @1, .label = $1,
               .function = {$2, $3, $5}); }
  ;

self
  : %empty                       { $$ = (SelfClause){.type = TYPE(BASE, @$, .base = TYPES->top)}; }
  | "[" LOWER_NAME ":" type "]"  { $$ = (SelfClause){$2, $4}; }
  ;

// Expressions

expression
  : application
  | open_form
  | application open_form       { $$ = apply(ARENA, @$, $1, (Argument){.value = $2}); }
  | expression "^" expression   { $$ = EXPRESSION(FORWARD, @$, .left = $1, .right = $3); }
  | expression ",," expression  { $$ = merge(ARENA, @$, $1, (MergeOperand){MERGE_DISJOINT, $3}); }
  | expression "||" expression  { $$ = EXPRESSION(OR, @$, .left = $1, .right = $3); }
  | expression "&&" expression  { $$ = EXPRESSION(AND, @$, .left = $1, .right = $3); }
  | expression "==" expression  { $$ = PRIMITIVE(EQUAL, @$, $1, $3); }
  | expression "!=" expression  { $$ = PRIMITIVE(NOT_EQUAL, @$, $1, $3); }
  | expression less expression %prec "<"  { $$ = PRIMITIVE(LESS, @$, $1, $3); }
  | expression ">" expression   { $$ = PRIMITIVE(GREATER, @$, $1, $3); }
  | expression "++" expression  { $$ = PRIMITIVE(APPEND, @$, $1, $3); }
  | expression "+" expression   { $$ = PRIMITIVE(ADD, @$, $1, $3); }
  | expression "-" expression   { $$ = PRIMITIVE(SUBTRACT, @$, $1, $3); }
  | expression "*" expression   { $$ = PRIMITIVE(MULTIPLY, @$, $1, $3); }
  | expression "/" expression   { $$ = PRIMITIVE(DIVIDE, @$, $1, $3); }
  | expression "!!" expression
    { $$ = PRIMITIVE(INDEX, @$, $1, classic_call(parser->session, @3, @2, "index", NULL, 1, &$3)); }
  ;

less: "<" | SEDEL_LESS ;

// These end in an expression, so only the last argument can be one.
open_form
  : "\\" term_parameters "->" expression %prec REACHES_RIGHT
    { $$ = EXPRESSION(FUNCTION, @$, .function = NEW(Function, $2, NULL, $4)); }
  | "/\\" type_parameters "." expression %prec REACHES_RIGHT
    { $$ = EXPRESSION(FUNCTION, @$, .function = NEW(Function, $2, NULL, $4)); }
  | "if" expression "then" expression "else" expression %prec REACHES_RIGHT
    { $$ = EXPRESSION(IF, @$, .condition = $2, .left = $4, .right = $6); }
  | "let" LOWER_NAME "=" expression "in" expression %prec REACHES_RIGHT
    { $$ = define_in(ARENA, @$, (Definition){.name = $2, .function = {.body = $4}}, $6); }
  | "letrec" LOWER_NAME ":" type "=" expression "in" expression %prec REACHES_RIGHT
    { Function function = {.result = $4, .body = $6};
      $$ = define_in(ARENA, @$, (Definition){$2, function, .sees_itself = true}, $8); }
  | "open" expression "in" expression %prec REACHES_RIGHT
    { $$ = EXPRESSION(OPEN, @$, .left = $2, .right = $4); }
  | "trait" self signature parent "=>" expression %prec REACHES_RIGHT
    { $$ = EXPRESSION(TRAIT, @$, .trait = NEW(TraitSyntax, $2, $3, $4, $6, span_join(@1, @4))); }
  | "new" expression %prec REACHES_RIGHT  { $$ = EXPRESSION(NEW, @$, .left = $2); }
  | SEDEL_NEW "[" type "]" traits %prec REACHES_RIGHT
    { $$ = EXPRESSION(ANNOTATION, @$, .left = EXPRESSION(NEW, @$, .left = $5), .type = $3); }
  ;

signature: %empty { $$ = NULL; } | "implements" type { $$ = $2; } ;
parent: %empty { $$ = NULL; } | "inherits" traits { $$ = $2; } ;
optional_name: %empty | LOWER_NAME ;

traits
  : expression %prec REACHES_RIGHT
  | traits WITH_TRAIT expression
    { $$ = merge(ARENA, @$, $1, (MergeOperand){MERGE_DISJOINT, $3}); }
  ;

// What follows the word `trait`, which is at @-1, and the name.
sedel_trait
  : self parent "=>" record
    { $$ = EXPRESSION(TRAIT, span_join(@-1, @4),
                      .trait = NEW(TraitSyntax, $1, NULL, $2, $4, span_join(@-1, @2))); }
  ;

application
  : argument
  | application argument            { $$ = apply(ARENA, @$, $1, (Argument){.value = $2}); }
  | application "@" type_atom       { $$ = apply(ARENA, @$, $1, (Argument){.type = $3}); }
  | application TYPE_ARGUMENT type
    { // Before SEDEL had Bot, `undefined` took the type that it stands in for.
      $$ = $1->kind == EXPRESSION_UNDEFINED ? EXPRESSION(ANNOTATION, @$, .left = $1, .type = $3)
                                            : apply(ARENA, @$, $1, (Argument){.type = $3}); }
  ;

argument
  : factor
  | "length" argument  { $$ = classic_call(parser->session, @$, @1, "length", NULL, 1, &$2); }
  | "sum" argument     { $$ = classic_call(parser->session, @$, @1, "sum", NULL, 1, &$2); }
  | "scanl" argument   { $$ = classic_call(parser->session, @$, @1, "scanl", NULL, 1, &$2); }
  | "list" "@" type_atom argument argument
    { $$ = classic_call(parser->session, @$, @1, "list", $3, 2, (Expression *[]){$4, $5}); }
  | "lzw" "@" type_atom argument argument argument
    { $$ = classic_call(parser->session, @$, @1, "lzw", $3, 3, (Expression *[]){$4, $5, $6}); }
  ;

factor
  : atom
  | factor "." name  { $$ = classic_projection(parser->session, @$, $1, $3); }
  | factor ":" type  { $$ = classic_annotation(parser->session, @$, $1, $3); }
  | factor REMOVE "{" name ":" type "}"
    { $$ = EXPRESSION(RESTRICT, @$, .left = $1, .name = $4, .type = $6); }
  ;

atom
  : NUMBER              { $$ = EXPRESSION(REAL, @$, .real = $1); }
  | STRING              { $$ = EXPRESSION(STRING, @$, .string = $1); }
  | "true"              { $$ = EXPRESSION(BOOLEAN, @$, .boolean = true); }
  | "false"             { $$ = EXPRESSION(BOOLEAN, @$, .boolean = false); }
  | "undefined"         { $$ = EXPRESSION(UNDEFINED, @$); }
  | name                { $$ = EXPRESSION(VARIABLE, @$, .name = $1); }
  | "(" ")"             { $$ = EXPRESSION(RECORD, @$); }
  | "(" expression ")"  { $$ = $2; $$->is_grouped = true; }
  | record
  | TERM_ARGUMENT atom  { $$ = $2; }
  | SEDEL_TRAIT optional_name sedel_trait  { $$ = $3; }
  ;

%%

const char *lexeme_kind_name(LexemeKind kind) { return yysymbol_name((yysymbol_kind_t)kind); }

static int yyreport_syntax_error(const yypcontext_t *context, ClassicParser *parser) {
  yysymbol_kind_t kinds[YYNTOKENS];
  LexemeSet expected = {0};
  int count = yypcontext_expected_tokens(context, kinds, YYNTOKENS);
  for (int i = 0; i < count; i++) expected.has[kinds[i]] = true;
  if (count >= 0) explain_classic_error(parser, &expected);
  return count < 0 ? count : 0;
}
