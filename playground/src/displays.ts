// How a tab shows the engine's output.
import type { Extension } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { newElement } from "./dom";
import { newViewer } from "./editor";
import { frameFor, markupIn } from "./markup";
import type { Output } from "./protocol";

export interface Display {
  clear(): void;
  add(output: Output): void;
  /** The request has ended well. */
  complete?(): void;
}

/** Both streams in their order, under a picture of what is markup. */
export class Terminal implements Display {
  private readonly text = newElement("pre", "terminal");
  private printed = "";

  constructor(private readonly panel: HTMLElement) {
    panel.append(this.text);
  }

  clear(): void {
    this.printed = "";
    this.text.replaceChildren();
    this.panel.replaceChildren(this.text);
  }

  add({ kind, text }: Output): void {
    if (kind === "output") this.printed += text;
    this.text.append(newElement("span", kind, text));
  }

  complete(): void {
    const markup = markupIn(this.printed);
    if (markup) this.panel.prepend(frameFor(markup));
  }
}

/** A long text, of which only what is in sight is laid out, under the messages about it. */
export class Listing implements Display {
  private readonly messages = newElement("pre", "terminal error");
  private readonly view: EditorView;

  constructor(panel: HTMLElement, label: string, language: Extension = []) {
    panel.append(this.messages);
    this.view = newViewer(panel, label, language);
  }

  clear(): void {
    this.messages.replaceChildren();
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length } });
  }

  add({ kind, text }: Output): void {
    if (kind === "error") this.messages.append(text);
    else this.view.dispatch({ changes: { from: this.view.state.doc.length, insert: text } });
  }
}
