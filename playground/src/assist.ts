// Errors as one types, and types on hover. The engine counts code points or bytes, and the editor
// UTF-16 units.
import { type Diagnostic, linter, lintGutter, lintKeymap } from "@codemirror/lint";
import type { Extension, Text } from "@codemirror/state";
import {
  activateHover,
  type EditorView,
  hoverTooltip,
  keymap,
  type Tooltip,
  type ViewUpdate,
} from "@codemirror/view";
import { newElement } from "./dom";
import { Engine, type Resources } from "./engine";
import type { Program } from "./protocol";

const PAUSE_MILLISECONDS = 300;

/** As `cpc check --diagnostics=json` prints it. */
interface Message {
  severity: string;
  message: string;
  file?: string;
  line: number;
  column: number;
  end_line: number;
  end_column: number;
  notes?: Message[];
}

function offsetOf(text: Text, line: number, column: number): number {
  if (line > text.lines) return text.length;
  const { from, text: characters } = text.line(line);
  return from + Array.from(characters).slice(0, column - 1).join("").length;
}

const placeOf = ({ file, line, column }: Message) =>
  file ? `${file}:${String(line)}:${String(column)}: ` : "";

function diagnosticOf(text: Text, message: Message): Diagnostic {
  const isHere = message.file === "main.cp";
  const notes = (message.notes ?? []).map(
    (note) => `\n${placeOf(note)}${note.severity}: ${note.message}`,
  );
  return {
    from: isHere ? offsetOf(text, message.line, message.column) : 0,
    to: isHere ? offsetOf(text, message.end_line, message.end_column) : 0,
    severity: message.severity === "error" ? "error" : "warning",
    message: (isHere ? "" : placeOf(message)) + message.message + notes.join(""),
  };
}

async function check(engine: Engine, program: Program, text: Text): Promise<Diagnostic[]> {
  const { ending, output, error } = await engine.answer({ command: "check", program });
  if (ending.kind === "stopped") return [];
  if (ending.kind === "cut" || ending.status !== 0)
    return [{ from: 0, to: 0, severity: "error", message: "reason" in ending ? ending.reason : error }];
  const lines = output.split("\n").filter(Boolean);
  return lines.map((line) => diagnosticOf(text, JSON.parse(line) as Message));
}

async function describe(engine: Engine, program: Program, at: number): Promise<Tooltip | null> {
  const encoder = new TextEncoder();
  const offset = encoder.encode(program.text.slice(0, at)).length;
  const { ending, output } = await engine.answer({ command: "hover", program, offset });
  if (ending.kind !== "exit" || !output) return null;
  const [start, end, code = "", remarks = ""] = output.split("\0");
  const bytes = encoder.encode(program.text);
  const unitsIn = (count?: string) =>
    new TextDecoder().decode(bytes.subarray(0, Number(count))).length;
  const dom = newElement("div", "hover");
  dom.append(newElement("pre", "", code));
  if (remarks) dom.append(newElement("p", "", remarks.trim()));
  return { pos: unitsIn(start), end: unitsIn(end), above: true, create: () => ({ dom }) };
}

/** Hovering, by the mouse or at the cursor, which may also stand just after the name. */
function hovering(describeAt: (at: number) => Promise<Tooltip | null>): Extension {
  // The editor forgets a question at any update, such as new errors, and asks again only for the
  // mouse. So for the cursor it is given an answer that is ready.
  let ready: Tooltip | null = null;
  function hoverAtCursor(view: EditorView): boolean {
    const { doc, selection } = view.state;
    const { head } = selection.main;
    const side = view.state.wordAt(head)?.to === head ? -1 : 1;
    void describeAt(side < 0 ? head - 1 : head).then((tooltip) => {
      if (!tooltip || view.state.doc !== doc || view.state.selection.main.head !== head) return;
      ready = tooltip;
      activateHover(view, head, side, {
        until: ({ docChanged, newSelection }) => docChanged || newSelection.main.head !== head,
      });
      ready = null;
    });
    return true;
  }
  return [
    hoverTooltip((_, at, side) => ready ?? describeAt(Math.max(0, side < 0 ? at - 1 : at)), {
      hideOnChange: true,
    }),
    keymap.of([{ key: "Mod-i", run: hoverAtCursor }]),
  ];
}

/** `isOutdated` tells of a change to the program other than to its text. */
export function assistance(
  resources: Resources,
  program: () => Program,
  isOutdated: (update: ViewUpdate) => boolean,
): Extension {
  const checker = new Engine(resources);
  const describer = new Engine(resources);
  return [
    linter((view) => check(checker, program(), view.state.doc), {
      delay: PAUSE_MILLISECONDS,
      needsRefresh: isOutdated,
    }),
    lintGutter(),
    hovering((at) => describe(describer, program(), at)),
    keymap.of(lintKeymap),
  ];
}
