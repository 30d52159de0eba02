/** The adapter around CodeMirror. It knows nothing of grammars: every mark comes from the core. */

import { history } from "@codemirror/commands";
import { EditorState, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";

import { KEYS } from "./keys";

export interface Mark {
  from: number;
  to: number;
  class: string;
  symbol?: string | null;
  title?: string;
}

export type Layer = "colours" | "notes" | "faults" | "pointed";

export interface Editor {
  /** Starts anew, with no history to undo. */
  setText(text: string): void;
  /** Replaces a layer by a JSON list of marks. */
  setMarks(layer: Layer, marks: string): void;
  select(from: number, to: number): void;
  destroy(): void;
}

const replaceLayer = StateEffect.define<{ layer: Layer; marks: DecorationSet }>();

/** Marks move with the text until the core sends new ones. */
function field(layer: Layer): StateField<DecorationSet> {
  return StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(marks, transaction) {
      for (const effect of transaction.effects) {
        if (effect.is(replaceLayer) && effect.value.layer === layer) return effect.value.marks;
      }
      return marks.map(transaction.changes);
    },
    provide: (marks) => EditorView.decorations.from(marks),
  });
}

const layers: Record<Layer, StateField<DecorationSet>> = {
  colours: field("colours"),
  notes: field("notes"),
  faults: field("faults"),
  pointed: field("pointed"),
};

function decorate(marks: Mark[], length: number): DecorationSet {
  const ranges = marks.flatMap((mark) => {
    // What is missing has no width, so the character before its place is marked.
    const to = Math.min(Math.max(mark.to, 1), length);
    const from = Math.min(mark.from, to - 1);
    const attributes: Record<string, string> = {};
    if (mark.symbol) attributes["data-symbol"] = mark.symbol;
    if (mark.title) attributes.title = mark.title;
    return from < 0 ? [] : [Decoration.mark({ class: mark.class, attributes }).range(from, to)];
  });
  return Decoration.set(ranges, true);
}

/**
 * The browser would lay the text out first, which is slow for the paste that a phone's keyboard types, and
 * would keep the replaced nodes for an undo of its own. It is left what is not for the cursor, such as an accent
 * on the last letter.
 */
function insertText(event: InputEvent, view: EditorView): boolean {
  const { inputType, data, isComposing } = event;
  if (inputType !== "insertText" || !data || isComposing) return false;
  document.dispatchEvent(new Event("selectionchange"));
  if (view.state.selection.main.empty && event.getTargetRanges()[0]?.collapsed === false) return false;
  const userEvent = data.length < 2000 ? "input.type" : "input.paste";
  view.dispatch(view.state.replaceSelection(data), { userEvent, scrollIntoView: true });
  return true;
}

export function createEditor(
  parent: Element,
  label: string,
  onChange: (text: string) => void,
  onViewport: (from: number, to: number) => void,
  onLine: (number: number) => void,
): Editor {
  const extensions = [
    lineNumbers({
      domEventHandlers: {
        click(view, line) {
          onLine(view.state.doc.lineAt(line.from).number);
          return true;
        },
      },
    }),
    history(),
    keymap.of(KEYS),
    placeholder("Type your rules here, such as S -> a B | eps"),
    Object.values(layers),
    EditorView.lineWrapping,
    EditorView.domEventHandlers({ beforeinput: insertText }),
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    EditorView.updateListener.of(({ docChanged, viewportChanged, state, view }) => {
      if (docChanged) onChange(state.doc.toString());
      if (docChanged || viewportChanged) onViewport(view.viewport.from, view.viewport.to);
    }),
  ];
  const view = new EditorView({ parent, extensions });
  const clamp = (position: number): number => Math.min(position, view.state.doc.length);

  return {
    setText(doc) {
      view.setState(EditorState.create({ doc, extensions }));
      onViewport(view.viewport.from, view.viewport.to);
    },
    setMarks(layer, json) {
      const marks = JSON.parse(json) as Mark[];
      if (marks.length === 0 && view.state.field(layers[layer]).size === 0) return;
      // The browser reports a selection of its own making (by touch, a menu or a screen reader) only in
      // a later task. A redraw before then would put the old selection back.
      if (view.hasFocus) document.dispatchEvent(new Event("selectionchange"));
      const effects: StateEffect<unknown>[] = [
        replaceLayer.of({ layer, marks: decorate(marks, view.state.doc.length) }),
      ];
      const first = marks[0];
      if (layer === "pointed" && first) {
        // Only the editor scrolls: on a phone the page must stay with the rule that was tapped.
        const line = view.lineBlockAt(clamp(first.from));
        const { scrollTop, clientHeight } = view.scrollDOM;
        if (line.top < scrollTop || line.bottom > scrollTop + clientHeight) {
          view.scrollDOM.scrollTop = line.top - clientHeight / 3;
        }
      }
      view.dispatch({ effects });
    },
    select(from, to) {
      view.dispatch({ selection: { anchor: clamp(from), head: clamp(to) }, scrollIntoView: true });
      view.focus();
    },
    destroy() {
      view.destroy();
    },
  };
}
