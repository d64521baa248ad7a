// The chip, the panel and the options for reading a capture.

import type { Options, Panel } from "../analyser";
import { byId, element, fill, whenChanged } from "../dom";
import type { Session } from "../session";

type Control = HTMLInputElement | HTMLSelectElement;

const PINS = ["cs", "wr", "data", "rd", "osc"];
const [NO_PANEL, LEARNT, OWN, CHOOSE] = ["", "(learnt)", "(own)", "(choose)"];

const controlFor = (flag: string): Control | null => document.querySelector(`#settings [name="${flag}"]`);

/** The options that a message names, with the words beside their controls. */
export function optionsNamedIn(message: string): { words: string; reveal: () => void }[] {
  const flags = new Set([...message.matchAll(/--([a-z-]+)/g)].map(([, flag]) => flag));
  return [...flags].flatMap((flag) => {
    const control = controlFor(flag);
    const words = control?.labels?.[0].querySelector("span")?.textContent;
    const reveal = (): void => {
      byId<HTMLDetailsElement>("more-options").open = true;
      control?.focus();
    };
    return words ? [{ words, reveal }] : [];
  });
}

export function optionsView(current: () => Session): () => void {
  const form = byId<HTMLFormElement>("settings");
  const panelSelect = byId<HTMLSelectElement>("panel");
  const controls = [...form.querySelectorAll<Control>("[name]")];
  const { chips, panels } = current().engine.now("choices").reply;
  byId("chip").append(...chips.map((chip) => new Option(chip, chip)));

  form.onsubmit = (event) => event.preventDefault();
  for (const control of controls) {
    control.onchange = () => {
      const isOff = control instanceof HTMLInputElement && control.type === "checkbox" && !control.checked;
      current().setOptions({ [control.name]: isOff ? "" : control.value });
    };
  }
  panelSelect.onchange = () => {
    const chosen = panelSelect.value;
    const session = current();
    if (chosen === CHOOSE) {
      listPanels(session.chosenPanel, session.learning);
      byId("panel-file").click();
    } else if (chosen !== OWN) {
      session.setPanel(panels.includes(chosen) ? chosen : undefined, chosen === LEARNT);
    }
  };

  function listPanels(panel: Panel | undefined, learning: boolean): void {
    fill(
      panelSelect,
      new Option("None: show the pixels", NO_PANEL),
      new Option("Learn it from the input", LEARNT),
      typeof panel === "object" && new Option(panel.name, OWN),
      new Option("Choose a panel file…", CHOOSE),
      element("optgroup", { label: "Built in" }, ...panels.map((name) => new Option(name, name))),
    );
    panelSelect.value = learning ? LEARNT : typeof panel === "object" ? OWN : (panel ?? NO_PANEL);
  }

  const showPanel = whenChanged(listPanels);
  const showOptions = whenChanged(
    (options: Options, channels: string[], found?: Record<string, string | null>) => {
      for (const pin of PINS) {
        const absent = pin === "rd" || pin === "osc" ? ["none"] : [];
        const names = new Set([...channels, ...absent, options[pin] ?? ""].filter(Boolean));
        const automatic = found && !options[pin] ? `Automatic: ${found[pin] ?? "none"}` : "Automatic";
        fill(
          controlFor(pin) as Control,
          new Option(automatic, ""),
          ...[...names].map((name) => new Option(name, name)),
        );
      }
      for (const control of controls) {
        if (control instanceof HTMLInputElement && control.type === "checkbox")
          control.checked = control.name in options;
        else control.value = options[control.name] ?? control.dataset.default ?? "";
      }
      const inUse = Object.keys(options).filter((flag) => flag !== "chip");
      byId("options-in-use").textContent = inUse.length ? `(${inUse.length} set)` : "";
    },
  );

  return () => {
    const { options, channels, recording, chosenPanel, learning } = current();
    showPanel(chosenPanel, learning);
    showOptions(options, channels, recording?.about.channels);
  };
}
