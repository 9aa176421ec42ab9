/** The app's notices, dialogs, overlays and tray. */
export const APP = {
  'app.anotherFileStill': 'Another file is still being imported',
  'app.importedFromNot':
    'Imported {name} from {format}.{hasNotes, select, true{ Not carried over as it was:} other{}}',
  'app.runningDesktopHotkeys': "The running Staccato has this desktop's hotkeys.",
  'app.staccatoIsQuitting': 'Staccato is quitting.',
  'app.hotkeyTypingAnywhere':
    '{key} is a hotkey, so typing it anywhere works Staccato too. A function key or a chord with Ctrl is safer.',
  'app.runClicksKeys':
    "Here the run's clicks and keys carry the modifiers of {hotkey} while you hold it. A key without any avoids that.",
  'app.rateIsCapped':
    '{hasBackground, select, true{In the background, a window} other{This desktop}} safely takes {maxRate, number} clicks a second, so a run is held to that.',
  'app.onlyDesktopApp': 'Only the desktop app can hide the hotkey.',
  'app.computerCannotKept': 'The computer cannot be kept awake: {cause}.',
  'app.playedDeleteStep': '{name} is played by {players}; delete that step first',
  'app.noProfileName': 'there is no profile of that name',
  'app.cannotRunYet': '{name} cannot run yet. {cause}.',
  'app.stopTriesAgain': '{failure} `staccato stop` tries again.',
  'app.windowMinimisedBring': 'that window is minimised; bring it back first',
  'app.nothingRecorded': 'Nothing was recorded.',
  'app.recordingSaved':
    'Saved {count, plural, one{# action} other{# actions}} as {name}{hasPictures, select, true{, with small pictures of the screen} other{}}. {hotkey} now plays the recording.',
  'app.unexpectedErrorEnded': 'An unexpected error ended Staccato: {cause}',
  'app.ifRepeatCannot': 'An If or a Repeat cannot become another kind of step; add that one, and delete this',
  'app.nothingWouldLeft': 'Nothing would be left of the steps',
  'app.deletedFileKept': 'Deleted {name}. Its file is kept in {folder}.',
  'app.alsoStartsProfile':
    '{hotkey} also starts {other}; a profile that runs beside the others needs a hotkey of its own',
  'app.profileCannotRun': 'This profile cannot run here. {cause}.',
  'app.controlSocketCannot': 'The control socket cannot be opened: {cause}.',
  'app.alreadyRunning':
    'The Staccato desktop app is already running and owns the hotkey; quit it first, or drive it with `staccato toggle`.',
  'app.alreadyRunningInTerminal':
    'Staccato is already running in a terminal and owns the hotkey; quit it first, or drive it with `staccato toggle`.',
  'app.recordingName': 'Recording',
  'app.repeatingOn': 'Repeating is on: {input} repeats while you hold it.',
  'app.repeatingOff': 'Repeating is off: {input} works as usual.',
  'app.fieldRefused': 'Nothing starts until “{label}” is mended. {cause}',
  'app.hotkeysAreOff':
    "{hotkey} started nothing, because hotkeys are turned off. Turn them on in the tray's menu.",
  'app.tooManyActions': 'One hotkey can start at most {most} further actions',
  'app.copyOf': '{name} copy',
  'app.defaultName': 'Default',

  'desktop.cannotStart': 'Staccato cannot start',
  'desktop.noProfileDwell': 'No profile has dwell clicking as its mode.',
  'desktop.sheetPickingCould':
    'The sheet for picking could not be shown through XWayland; type the value instead.',
  'desktop.onlyWindowsPrograms': 'Only Windows has programs that run as administrator.',
  'desktop.anotherProgramToo':
    'Another program has {hotkey} too, and will also react to it. Choose another hotkey.',
  'desktop.cannotHiddenFrom': '{hotkey} cannot be hidden from other programs.',
  'desktop.macosOnlyInstalled':
    'On macOS only the installed app can start at login; `npm run dist` builds it.',
  'desktop.openProfileAnother': "Open a profile, or another clicker's file",
  'desktop.chooseList': 'Choose a list',
  'desktop.csvText': 'CSV or text',
  'desktop.allFiles': 'All files',
  'desktop.staccatoProfile': 'Staccato profile',
  'desktop.exportedListStays':
    'Exported to {filePath}.{hasList, select, true{ Its list stays a file of its own.} other{}}',
  'desktop.stillInTrayWithHotkey':
    'Staccato is still in the tray, and {hotkey} still works. Quit is in its menu there.',
  'desktop.stillInTray': 'Staccato is still in the tray. Quit is in its menu there.',
  'desktop.chooseListDialog': 'Choose the list in the dialog',
  'desktop.simplified': 'Simplified {count, plural, one{# step} other{# steps}} into {after, number}.',
  'desktop.monitorWhichNot': 'That is on a monitor which is not shared with Staccato',
  'desktop.clickPoint': 'Click the point.',
  'desktop.clickEachPoint': 'Click each point.',
  'desktop.clickWindow': 'Click the window.',
  'desktop.dragBoxAround': 'Drag a box around what to look for.',
  'desktop.boxXPixels': 'That box is {width}x{height} pixels; the limit is {pictureSide} a side',
  'desktop.openPictureLook': 'Open a picture to look for',
  'desktop.pngJpegBmp': 'PNG, JPEG or BMP picture',
  'desktop.dragBoxAroundArea': 'Drag a box around the area.',
  'desktop.clickColour': 'Click the colour.',
  'desktop.oneMatch': 'One match.',
  'desktop.matchesNumberOne':
    '{count, plural, one{# match} other{# matches}}. Number 1 is the one that counts.',

  'tray.key': 'Key {key}',
  'tray.button': 'Button',
  'tray.pausedInMenu': 'Paused while this menu is open',
  'tray.withKey': '{label} ({key})',
  'tray.recordMouse': 'Mouse only',
  'tray.recordKeys': 'Mouse and keys (may include passwords)',
  'tray.openWithWarning': '⚠ Open Staccato: it has a warning',
  'tray.open': 'Open Staccato',
  'tray.quit': 'Quit',

  'picker.escapeCloses': 'Escape or a click closes this.',
  'picker.clickCloses': 'A click closes this.',
  'picker.finishes':
    '{hasKeys, select, true{Escape or a right click finishes.} other{A right click finishes.}}',
  'picker.cancels': '{hasKeys, select, true{Escape or a right click cancels.} other{A right click cancels.}}',
  'picker.keys': 'Or aim with the arrow keys, finely with Shift, and press Enter.',

  'dwell.bar': 'Dwell clicking',
  'dwell.pause': 'Pause',
  'dwell.resume': 'Resume',
  'dwell.start': 'Dwell',
  'dwell.move': 'Move',
  'dwell.hide': 'Hide',
  'dwell.ring': 'Time until the click',
  'dwell.left': 'Left',
  'dwell.double': 'Double',
  'dwell.right': 'Right',
  'dwell.drag': 'Drag',
  'dwell.middle': 'Middle',
  'dwell.scroll-up': 'Scroll ↑',
  'dwell.scroll-down': 'Scroll ↓',
  'dwell.letter.right': 'R',
  'dwell.letter.middle': 'M',
} as const;
