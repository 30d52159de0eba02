/**
 * The editor's keys, beside those that the browser handles well by itself. CodeMirror's own lists would
 * bring its support for programming languages into the first download.
 */

import * as commands from "@codemirror/commands";
import type { KeyBinding } from "@codemirror/view";

export const KEYS: KeyBinding[] = [
  { key: "Enter", run: commands.insertNewlineKeepIndent, shift: commands.insertNewlineKeepIndent },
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
