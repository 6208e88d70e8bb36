// CodeMirror, for the program and for the long texts that are made from it.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { cpLanguage } from "./syntax";

// The colours are in style.css.
const common = (label: string): Extension => [
  lineNumbers(),
  highlightSpecialChars(),
  syntaxHighlighting(classHighlighter),
  EditorView.contentAttributes.of({ "aria-label": label }),
];

// Tab is not bound, so that it can leave the editor.
export function newEditor(parent: HTMLElement, extensions: Extension): EditorView {
  return new EditorView({
    parent,
    extensions: [
      extensions,
      common("Program"),
      cpLanguage,
      history(),
      bracketMatching(),
      EditorView.lineWrapping,
      keymap.of([...defaultKeymap, ...historyKeymap]),
    ],
  });
}

export function newViewer(parent: HTMLElement, label: string, language: Extension): EditorView {
  return new EditorView({
    parent,
    extensions: [
      common(label),
      language,
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ inputmode: "none" }),
    ],
  });
}
