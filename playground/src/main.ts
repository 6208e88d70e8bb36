// The page: the program being edited, and the controls around it.
import { isolateHistory } from "@codemirror/commands";
import { StateEffect, Transaction } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { assistance } from "./assist";
import { byId } from "./dom";
import { newEditor } from "./editor";
import { loadResources, type Resources } from "./engine";
import { fragmentFor, programIn, save, saved } from "./keeping";
import type { Program } from "./protocol";
import { Results } from "./results";

const FIRST_EXAMPLE = "expression_problem";

/** Tells the editor that the program has changed, though its text may be the same. */
const recheck = StateEffect.define();
const needsRecheck = (update: ViewUpdate) =>
  update.transactions.some(({ effects }) => effects.some((effect) => effect.is(recheck)));

class Page {
  private readonly examples = byId("examples", HTMLSelectElement);
  private readonly dialect = byId("dialect", HTMLSelectElement);
  private readonly input = byId("input", HTMLTextAreaElement);
  private readonly editor: EditorView;
  private readonly results: Results;
  private libraries = "";

  constructor(private readonly resources: Resources) {
    const program = this.program.bind(this);
    this.results = new Results(resources, program);
    this.editor = newEditor(byId("editor", HTMLElement), [
      assistance(resources, program, needsRecheck),
      EditorView.updateListener.of((update) => {
        if (update.docChanged && !needsRecheck(update)) this.noteEdit();
      }),
    ]);
    for (const { name } of resources.shelf.examples)
      this.examples.add(new Option(name.replaceAll("_", " "), name));
  }

  async start(): Promise<void> {
    this.show(saved() ?? this.example(FIRST_EXAMPLE));
    await this.followLink();
    this.listen();
    for (const part of document.querySelectorAll("[inert]")) part.removeAttribute("inert");
  }

  private listen(): void {
    byId("run", HTMLElement).addEventListener("click", this.results.run.bind(this.results));
    byId("share", HTMLElement).addEventListener("click", () => void this.share());
    this.input.addEventListener("input", this.noteEdit.bind(this));
    this.dialect.addEventListener("change", () => {
      this.editor.dispatch({ effects: recheck.of(null) });
      this.noteEdit();
    });
    this.examples.addEventListener("change", () => {
      this.show(this.example(this.examples.value));
      this.keep();
    });
    addEventListener("hashchange", () => void this.followLink());
    // These come before the editor's own keys.
    addEventListener("keydown", this.takeShortcut.bind(this), { capture: true });
  }

  private takeShortcut(event: KeyboardEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    if (event.key === "Enter") this.results.run();
    else if (event.key === ".") this.results.stop();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  private program(): Program {
    const text = this.editor.state.doc.toString();
    return { text, dialect: this.dialect.value, input: this.input.value, libraries: this.libraries };
  }

  private example(name: string): Program {
    const example = this.resources.shelf.examples.find((each) => each.name === name);
    return { text: example?.text ?? "", dialect: "", input: example?.input ?? "", libraries: name };
  }

  /** Undo brings back the text that it replaces. */
  private show({ text, dialect, input, libraries }: Program): void {
    const { length } = this.editor.state.doc;
    this.dialect.value = dialect;
    if (this.dialect.selectedIndex < 0) this.dialect.value = "";
    this.input.value = input;
    byId("input-section", HTMLDetailsElement).open = input !== "";
    this.libraries = libraries;
    this.examples.value = text && text === this.example(libraries).text ? libraries : "";
    this.editor.dispatch({
      changes: { from: 0, to: length, insert: text },
      selection: { anchor: 0 },
      scrollIntoView: true,
      effects: recheck.of(null),
      annotations: [isolateHistory.of("full"), Transaction.addToHistory.of(length > 0)],
    });
    this.results.reset();
  }

  private noteEdit(): void {
    this.examples.value = "";
    this.keep();
  }

  /** A link that stayed in the address would bring its own program back at a reload. */
  private keep(): void {
    if (location.hash) history.replaceState(null, "", location.pathname + location.search);
    if (!save(this.program())) this.results.say("This browser will not keep the text over a reload.");
  }

  /** The visitor's own text stays in storage until they edit this one. */
  private async followLink(): Promise<void> {
    try {
      const program = await programIn(location.hash);
      if (program) this.show(program);
    } catch {
      this.results.say("This link is cut short, damaged or too large, so it was not opened.");
    }
  }

  private async share(): Promise<void> {
    history.replaceState(null, "", await fragmentFor(this.program()));
    try {
      await navigator.clipboard.writeText(location.href);
      this.results.say("A link to this program is in the clipboard and the address bar.");
    } catch {
      this.results.say("A link to this program is in the address bar.");
    }
  }
}

loadResources()
  .then((resources) => new Page(resources).start())
  .catch((error: unknown) => {
    byId("status", HTMLElement).textContent = `The playground could not start: ${String(error)}`;
  });
