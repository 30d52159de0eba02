/**
 * The editor's keys, beside those that the browser handles well by itself. CodeMirror's own lists would
 * bring its support for programming languages into the first download.
 */

import * as commands from "@codemirror/commands";
import { findClusterBreak } from "@codemirror/state";
import type { Command, KeyBinding } from "@codemirror/view";

/** Deletes the selection, or else one character. */
function erase(forward: boolean): Command {
  return (view) => {
    const { doc, selection } = view.state;
    const { head, anchor, empty } = selection.main;
    const line = doc.lineAt(head);
    const next = line.from + findClusterBreak(line.text, head - line.from, forward, forward);
    const other = !empty ? anchor : next !== head ? next : head + (forward ? 1 : -1);
    const [from, to] = [Math.max(Math.min(head, other), 0), Math.min(Math.max(head, other), doc.length)];
    const userEvent = forward ? "delete.forward" : "delete.backward";
    if (from < to) view.dispatch({ changes: { from, to }, userEvent, scrollIntoView: true });
    return true;
  };
}

export const KEYS: KeyBinding[] = [
  { key: "Enter", run: commands.insertNewlineKeepIndent, shift: commands.insertNewlineKeepIndent },
  { key: "Backspace", run: erase(false), shift: erase(false) },
  { key: "Delete", run: erase(true) },
  { key: "Mod-a", run: commands.selectAll },
  { key: "ArrowLeft", run: commands.cursorCharLeft, shift: commands.selectCharLeft, preventDefault: true },
  { key: "ArrowRight", run: commands.cursorCharRight, shift: commands.selectCharRight, preventDefault: true },
  { key: "ArrowUp", run: commands.cursorLineUp, shift: commands.selectLineUp, preventDefault: true },
  { key: "ArrowDown", run: commands.cursorLineDown, shift: commands.selectLineDown, preventDefault: true },
  { key: "Home", run: commands.cursorLineBoundaryBackward, shift: commands.selectLineBoundaryBackward },
  { key: "End", run: commands.cursorLineBoundaryForward, shift: commands.selectLineBoundaryForward },
  { key: "Mod-Home", mac: "Cmd-ArrowUp", run: commands.cursorDocStart, shift: commands.selectDocStart },
  { key: "Mod-End", mac: "Cmd-ArrowDown", run: commands.cursorDocEnd, shift: commands.selectDocEnd },
  { key: "PageUp", run: commands.cursorPageUp, shift: commands.selectPageUp },
  { key: "PageDown", run: commands.cursorPageDown, shift: commands.selectPageDown },
  { key: "Alt-ArrowUp", run: commands.moveLineUp },
  { key: "Alt-ArrowDown", run: commands.moveLineDown },
  ...commands.historyKeymap,
];
