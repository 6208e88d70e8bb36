// Colours for CP. Code, strings and documents nest in each other, so the state is a stack.
import { StreamLanguage, type StringStream } from "@codemirror/language";

/** What the innermost bracket holds. `arguments` is the place after a command of a document. */
type Context = "code" | "string" | "document" | "text" | "arguments" | "comment";
type Stack = Context[];
type Style = string | null;

const KEYWORDS = new Set(
  `as case else extends fix fold forall if implements in inherits interface let letrec new open
   override ref switch then toString trait type unfold with`.split(/\s+/),
);
const CONSTANTS = new Set(["true", "false", "undefined"]);
const NAME = /^[\p{L}_][\p{L}\p{N}_']*/u;
const NUMBER = /^(0x[\da-f]+|0o[0-7]+|\d+(\.\d+)?(e[-+]?\d+)?)/i;
const CHARACTER = /^'([^\\']|\\.[^']{0,7})'/u;
// These words are reserved nowhere, and mean something only in front of a definition.
const MODIFIER = /^(private(?=\s+\p{L})|foreign\s+(pure|effectful)\b)/u;

function enter(stack: Stack, context: Context, style: Style): Style {
  stack.push(context);
  return style;
}

function leave(stack: Stack, style: Style): Style {
  stack.pop();
  return style;
}

function readName(stream: StringStream): Style {
  const name = stream.current();
  if (KEYWORDS.has(name)) return "keyword";
  if (CONSTANTS.has(name)) return "atom";
  if (/^\p{Lu}/u.test(name)) return "typeName";
  const isDefined = stream.start === 0 && stream.match(/^([^=;]*[^=;:<>!])?=(?![=>])/, false);
  return isDefined ? "variableName.definition" : null;
}

function readCode(stream: StringStream, stack: Stack): Style {
  if (stream.eatSpace()) return null;
  if (stream.match(/^--.*/)) return "comment";
  if (stream.match("{-")) return enter(stack, "comment", "comment");
  if (stream.eat('"')) return enter(stack, "string", "string");
  if (stream.eat("`")) return enter(stack, "document", "string");
  if (stream.eat(/[({]/)) return enter(stack, "code", null);
  if (stream.eat(/[)}]/)) return leave(stack, null);
  if (stream.match(NUMBER) || stream.match(CHARACTER)) return "number";
  if (stream.match(MODIFIER)) return "keyword";
  if (stream.match(NAME)) return readName(stream);
  stream.next();
  return null;
}

function readComment(stream: StringStream, stack: Stack): Style {
  if (stream.match("{-")) return enter(stack, "comment", "comment");
  if (stream.match("-}")) return leave(stack, "comment");
  stream.next();
  return "comment";
}

function readString(stream: StringStream, stack: Stack): Style {
  if (stream.match("\\(")) return enter(stack, "code", null);
  if (stream.match(/^\\.?/)) return "escape";
  stream.match(/^[^"\\]+/);
  // One that is not closed yet must not colour the rest of the program.
  return stream.eat('"') || stream.eol() ? leave(stack, "string") : "string";
}

function readText(stream: StringStream, stack: Stack, closer: string): Style {
  if (stream.eat(closer)) return leave(stack, closer === "`" ? "string" : null);
  if (stream.match("\\(")) return enter(stack, "code", null);
  if (stream.match("\\\\")) return "escape";
  if (stream.match(/^\\[\p{L}\p{N}_']+/u)) return enter(stack, "arguments", "typeName");
  stream.next();
  return "string";
}

function readArguments(stream: StringStream, stack: Stack): Style {
  if (stream.eat("[")) return enter(stack, "text", null);
  if (stream.eat(/[({]/)) return enter(stack, "code", null);
  if (stream.match(/^\s*@\p{L}*/u)) return "typeName";
  stack.pop();
  return readToken(stream, stack);
}

function readToken(stream: StringStream, stack: Stack): Style {
  switch (stack.at(-1) ?? "code") {
    case "code":
      return readCode(stream, stack);
    case "comment":
      return readComment(stream, stack);
    case "string":
      return readString(stream, stack);
    case "document":
      return readText(stream, stack, "`");
    case "text":
      return readText(stream, stack, "]");
    case "arguments":
      return readArguments(stream, stack);
  }
}

export const cpLanguage = StreamLanguage.define<Stack>({
  name: "cp",
  startState: () => [],
  copyState: (stack) => [...stack],
  token: readToken,
  languageData: { commentTokens: { line: "--" } },
});
