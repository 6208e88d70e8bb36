// The tabs, the status line and the stop button. The result waits for Run, and the other tabs are
// worked out when they are chosen.
import { StreamLanguage } from "@codemirror/language";
import { c } from "@codemirror/legacy-modes/mode/clike";
import { type Display, Listing, Terminal } from "./displays";
import { byId } from "./dom";
import { Engine, type Resources } from "./engine";
import { Pane } from "./pane";
import type { Command, Program } from "./protocol";
import { cpLanguage } from "./syntax";

interface Tab {
  button: HTMLButtonElement;
  panel: HTMLElement;
  pane: Pane;
}

export class Results {
  private readonly tabs: [Tab, ...Tab[]];
  private chosen: Tab;
  private readonly status = byId("status", HTMLElement);
  private readonly stopButton = byId("stop", HTMLButtonElement);

  constructor(
    private readonly resources: Resources,
    private readonly program: () => Program,
  ) {
    this.tabs = [
      this.newTab("run", (panel) => new Terminal(panel)),
      this.newTab("core", (panel) => new Listing(panel, "Core term", cpLanguage)),
      this.newTab("trace", (panel) => new Listing(panel, "Step trace")),
      this.newTab("c", (panel) => new Listing(panel, "Generated C", StreamLanguage.define(c))),
    ];
    this.chosen = this.tabs[0];
    this.stopButton.addEventListener("click", this.stop.bind(this));
  }

  run(): void {
    for (const { pane } of new Set([this.tabs[0], this.chosen])) void pane.start(this.program());
  }

  stop(): void {
    for (const { pane } of this.tabs) pane.stop();
  }

  /** For another program. */
  reset(): void {
    for (const { pane } of this.tabs) pane.clear();
    this.choose(this.chosen);
  }

  /** Until there is more to say about a request. */
  say(message: string): void {
    this.status.textContent = message;
  }

  private newTab(command: Command, display: (panel: HTMLElement) => Display): Tab {
    const button = byId(`tab-${command}`, HTMLButtonElement);
    const panel = byId(`panel-${command}`, HTMLElement);
    const engine = new Engine(this.resources);
    const pane = new Pane(command, engine, display(panel), this.refresh.bind(this));
    const tab = { button, panel, pane };
    button.addEventListener("click", this.choose.bind(this, tab));
    button.addEventListener("keydown", this.move.bind(this));
    return tab;
  }

  private choose(chosen: Tab): void {
    this.chosen = chosen;
    for (const tab of this.tabs) {
      tab.button.setAttribute("aria-selected", String(tab === chosen));
      tab.button.tabIndex = tab === chosen ? 0 : -1;
      tab.panel.hidden = tab !== chosen;
    }
    const program = this.program();
    if (chosen !== this.tabs[0] && !chosen.pane.isAbout(program)) void chosen.pane.start(program);
    this.refresh();
  }

  private move(event: KeyboardEvent): void {
    const at = this.tabs.indexOf(this.chosen);
    const places: Record<string, number> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 };
    const place = places[event.key];
    const tab = place === undefined ? undefined : this.tabs.at(place % this.tabs.length);
    if (!tab) return;
    event.preventDefault();
    this.choose(tab);
    tab.button.focus();
  }

  private refresh(): void {
    const isIdle = !this.tabs.some(({ pane }) => pane.isRunning);
    // A button that is disabled would take the keyboard's place with it.
    if (isIdle && document.activeElement === this.stopButton) byId("run", HTMLElement).focus();
    this.stopButton.disabled = isIdle;
    this.say(this.chosen.pane.status);
  }
}
