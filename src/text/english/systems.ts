/** What each desktop lacks or refuses. */
export const SYSTEMS = {
  'system.backendNotWork': '--backend: {forced} does not work on this desktop; use {choices}',
  'system.withoutKoffiOnly':
    'Without koffi, only the desktop app can hear a hotkey on macOS; reinstall Staccato, or use `staccato toggle`.',
  'system.noDisplayRun': 'There is no display; run Staccato inside a desktop session, or set DISPLAY.',
  'system.noBus': 'The D-Bus {kind} bus cannot be reached; run Staccato inside your desktop session.',
  'system.runGoing': 'A run is going on',
  'system.neitherDesktopNor': 'neither the desktop nor logind takes that request',
  'system.noneNeeded': 'None is needed.',
  'system.otherEndGone': 'The other end has gone.',
  'system.layoutLacksKey': 'The keyboard layout has no {name} key.',
  'system.nativeModuleKoffi':
    'The native module koffi does not load on {platform}-{arch}; reinstall Staccato.',
  'system.couldNotLoaded': '{what} could not be loaded ({cause}); reinstall Staccato.',
  'system.libraryMissing':
    'The system library {library} is missing or damaged; install it{hasName, select, true{ (on Debian and Ubuntu: sudo apt install {name})} other{ with your package manager}}.',
  'system.clickingWhileHeld': 'Clicking while held needs a hotkey, and none works here',
  'system.koffiNotLoad': 'koffi does not load, so clicks are sent the slower way; reinstall Staccato.',
  'system.noneMissing': 'None is missing.',
  'system.onlyBackendNut': 'Only {isX11, select, true{--backend nut is} other{keys are}} affected. {cause}',
  'system.cannotTellYour':
    'Here Staccato cannot tell your own press from those of a run, so a button cannot repeat itself',
  'system.onlyX11Programs': 'On Wayland the {name} back end reaches X11 applications only.',
  'system.noWindowTitle': "No window has {text} in its title or its program's name.",
  'system.cannotSeeWhat':
    'Staccato cannot see here what is under the pointer, so a run does not keep off panels and their menus',
  'system.cannotSeeOther': "Staccato cannot see other programs' windows here yet",
  'system.desktopNotLet': 'This desktop does not let Staccato hear mouse buttons',
  'system.desktopDecidesItself': 'This desktop decides for itself who sees the hotkey',
  'system.desktopNotLetWatch': "This desktop does not let Staccato watch other programs' input",
  'system.pointNoMonitor':
    'The point {x},{y} is on no monitor; plug that monitor in, or pick the point again.',
  'system.nutJsBack': 'The nut.js back end has no back and forward buttons',
  'system.macosUiohookTakes': "On macOS, uiohook takes a mouse button's release for a press",
  'system.connectionDesktopLost': 'The connection to the desktop was lost.',
  'system.couldNotMade': '{folder} could not be made: {cause}.',
  'system.notFolderYours': '{folder} is not a folder of yours alone; remove it and try again.',

  'x11.pixelsCannotRead': 'Pixels cannot be read on a {depth}-bit display.',
  'x11.connectionXDisplay':
    'The connection to the X display was lost; start Staccato again once it is back, which also releases anything that is still down.',
  'x11.xDisplayCannot': "The X display {name} cannot be opened; set DISPLAY to your desktop's (often :0).",
  'x11.xServerRefused': 'The X server refused request {opcode}.{detail}.',
  'x11.xServerLacks': "The X server lacks the {name} extension; enable it in the server's set-up.",
  'x11.keyboardLayoutNoFree':
    'The keyboard layout has no free key with which to type this text; `setxkbmap` frees them.',

  'wayland.noDisplay':
    'The Wayland display "{name}" cannot be opened; run Staccato inside your desktop session.',
  'wayland.connectionWaylandCompositor': 'The connection to the Wayland compositor has stopped answering.',
  'wayland.connectionFailed': 'The connection to the Wayland compositor failed: {cause}',
  'wayland.yourShortcut': 'Your shortcut',
  'wayland.connectionClosed': 'The Wayland connection is closed.',
  'wayland.connectionWaylandCompositorLost': 'The connection to the Wayland compositor was lost.',
  'wayland.onlyDesktop':
    'On Wayland only the desktop can keep a window on top; use the menu of its title bar',
  'wayland.cannotShowBadge': 'Staccato cannot show a badge on Wayland yet',
  'wayland.letsNo': 'Wayland lets no program send clicks to a window in the background',
  'wayland.gnomeSays':
    'On Wayland, GNOME says where the pointer is only late, and only while the screen is being shared',
  'wayland.noPointer':
    'On Wayland, {isKde, select, true{only the KWin scripts of Plasma 6 say} other{this desktop does not say}} where the pointer is',
  'wayland.notTell': "Wayland does not tell a program about other programs' windows",
  'wayland.notSay':
    'Wayland does not say what is under the pointer, so a run does not keep off panels; pause it before you go to the tray',
  'wayland.keyYouBind':
    'A key that you bind to a command is not heard while a run holds Shift, Ctrl, Alt or Meta',
  'wayland.pickingPointScreen': 'Picking a point on the screen needs XWayland, which is not running',
  'wayland.systemLibraryLibei':
    'The system library libei.so.1 is missing; install it, or use --backend portal.',
  'wayland.desktopAsksYour':
    'The desktop asks for your consent to remote control, {isRemembered, select, true{once} other{each time Staccato is launched}}.',
  'wayland.desktopSharesScreen':
    'The desktop shares the screen, but sends no picture of it. That needs PipeWire with its session manager (wireplumber), and on KDE a graphics card.',
  'wayland.desktopNotSharing': 'The desktop is not sharing the screen; start again to be asked anew.',
  'wayland.desktopEndedRemote': "The desktop ended Staccato's remote control; start again to be asked anew.",
  'wayland.readingScreenWithout':
    'Reading the screen, and without libei placing the pointer, need the ScreenCast portal, which this desktop lacks; check that PipeWire is running',
  'wayland.turnAllowRemote': 'Turn on "Allow Remote Interaction" in its dialog, and then choose Share.',
  'wayland.desktopRefusedRemote':
    'The desktop {wasByUser, select, true{refused remote control} other{could not start remote control}}; start again and allow it in the dialog that appears.',
  'wayland.desktopCouldNot':
    'The desktop could not share the screen. That needs PipeWire, and on KDE a graphics card.',
  'wayland.monitorPointNot':
    "The monitor with the point {point} is not shared; start again, and choose it in the desktop's dialog.",
  'wayland.desktopNotLet':
    'The desktop does not let Staccato reach {point} now; launch it again to be asked anew.',
  'wayland.desktopNotLetUse':
    'The desktop does not let Staccato use the {isKey, select, true{keyboard} other{mouse}} now; launch it again to be asked anew.',
  'wayland.desktopAllowedPointer':
    'The desktop has allowed the pointer only; launch Staccato again, and allow the keyboard too.',
  'wayland.pipewireCannotReached':
    'PipeWire cannot be reached, and the desktop shows the screen only through it; check that it is running.',
  'wayland.desktopRefused': 'The desktop refused.',
  'wayland.desktopCouldNotWhat': 'The desktop could not do what Staccato asked of its portal.',
  'wayland.desktopPortalGone': 'The desktop portal has gone away.',
  'wayland.desktopNoKeyboard': 'The desktop has no keyboard, and so no layout to find keys in; plug one in.',
  'wayland.noPortal':
    "This Wayland desktop has no RemoteDesktop portal; install xdg-desktop-portal and your desktop's back end for it (xdg-desktop-portal-gnome or -kde).",
  'wayland.withoutIbusGnome':
    'Without IBus, GNOME does not say which keyboard layout is active, so a text could come out wrong; install IBus, or keep one layout',
  'wayland.compositorNotSay': 'This compositor does not say where its monitors are.',
  'wayland.notHeardWhile': 'It is not heard while a menu of the top bar is open.',
  'wayland.ifYouPlay': 'If you play with Shift held, bind Shift and that key too.',
  'wayland.addBindsymNo': "Add `bindsym --no-repeat F8 exec {command}` to sway's config.",
  'wayland.addHyprlandConfiguration':
    "Add `{lua}` to Hyprland's configuration, or in its older format `bind = , F8, exec, {command}`.",
  'wayland.bindKeySettings': 'Bind a key to `{command}` in Settings > Keyboard > Custom Shortcuts.',
  'wayland.bindKeySystem': 'Bind a key to `{command}` in System Settings > Shortcuts > Add Command.',
  'wayland.bindKeyYour': "Bind a key to `{command}` in your desktop's keyboard settings.",
  'wayland.desktopPortalNot': "The desktop's portal does not answer, so there is no hotkey yet. {advice}",
  'wayland.runningNoHotkey':
    "Staccato is running with no hotkey. If the desktop's dialog for it is open, answer that; if it was cancelled, launch Staccato again to be asked anew. {advice}",
  'wayland.desktopPortalHotkeys':
    'The desktop has a portal for hotkeys. Staccato asks it for {hotkey} when it starts, which may bring up a dialog.',
  'wayland.desktopGivesPrograms': 'This desktop gives programs no hotkeys. {advice}',
  'wayland.kdeAssigned': 'KDE has {hotkey} assigned to Staccato.',
  'wayland.anotherKeyPlace': 'Staccato has another key in place of {hotkey}, in System Settings > Shortcuts.',
  'wayland.freeSystemSettings':
    '{program} has {hotkey}; free it in System Settings > Shortcuts, or choose another hotkey.',
  'wayland.shortcutNoKey': "Staccato's shortcut has no key; give it one in System Settings > Shortcuts.",
  'wayland.freeKdeAssigns': '{hotkey} is free, and KDE assigns it when Staccato starts.',
  'wayland.gnomePassesNo':
    'GNOME passes on no hotkey while its Overview is open, so nothing could have stopped the run.',
  'wayland.gnomePassesNoHotkey':
    'GNOME passes on no hotkey while one of its menus or dialogs is open, or while Alt or Super is held, so nothing could have stopped the run.',
  'wayland.desktopYetAssign': 'The desktop has yet to assign {hotkey}; if it shows a dialog, answer that.',
  'wayland.desktopCanAssign': 'The desktop can assign {hotkey} only once no run is going on.',
  'wayland.hyprlandLeavesKey':
    'Hyprland leaves the key to you: bind one to the global shortcut {appId}:{hotkey}, or else to a command.',
  'wayland.desktopNotGiven': 'The desktop has not given Staccato the hotkey {hotkey}.',
  'wayland.kdeTakesAny':
    "KDE takes any key's release for the hotkey's, so a run of keys cannot go on while it is held. Choose the mode that starts and stops.",
  'wayland.withoutShortcutTesting':
    'Without its shortcut for testing, Staccato cannot tell when GNOME hides the stop key. Give that its key back, in Settings > Apps > Staccato.',
  'wayland.whileRunHolds':
    'While the run holds its keys, the desktop sees {hotkey} as {lost}, which it has not given to this profile. Choose another hotkey.',
  'wayland.kdeTakesAnyKey':
    "KDE takes any key's release for the hotkey's, so letting go of another key ends the run too. To walk in a game meanwhile, choose the mode that starts and stops.",
  'wayland.startStop': 'Start or stop Staccato',
  'wayland.pauseResume': 'Pause or resume Staccato',
  'wayland.makeFaster': 'Make Staccato faster',
  'wayland.makeSlower': 'Make Staccato slower',
  'wayland.stopEverything': 'Stop everything in Staccato',
  'wayland.startEndRecording': 'Start or end a recording in Staccato',
  'wayland.testStopKey': 'Test that the stop key is heard (leave as it is)',
  'wayland.compositorOffersNo': 'This compositor offers no virtual pointer; try --backend portal.',
  'wayland.compositorOffersNoVirtual': 'This compositor offers no virtual keyboard',
  'wayland.compositorNotLet': 'This compositor does not let programs read the screen',
  'wayland.cannotReadRotated':
    'Staccato cannot read a rotated monitor here yet; give an area on another one.',
  'wayland.canReadOnly': 'Staccato can read only monitors with 8 bits a colour.',
  'wayland.noMemoryPicture': 'There is no memory for a picture of the screen.',
  'wayland.switchRepeating': "Turn Staccato's repeating off or on",

  'windows.refusedClick': 'Windows refused the click: that program has stopped answering.',
  'windows.notLet':
    'Windows does not let the screen be read, as while it is locked or a security prompt is up.',
  'windows.noMemory': 'Windows has no memory for a picture of the screen.',
  'windows.refused': 'Windows refused',
  'windows.refusedInput': 'Windows refused the input hook; check whether security software blocks Staccato.',
  'windows.refusedInputWhile':
    'Windows refused the input, as it does while the screen is locked or a security prompt is up.',
  'windows.thatProgram': 'That program',
  'windows.runsAdministratorClicks':
    '{name} runs as administrator, so clicks and keys cannot reach it, and the hotkey is not heard there. Run Staccato as administrator too.',
  'windows.clickProgramRuns':
    'To click in a program that runs as administrator, run Staccato as administrator too.',
  'windows.gaveNo': 'Windows gave no timer; close some programs and try again.',

  'macos.notAllowed':
    'macOS has not allowed Staccato to control the computer. Turn it on (or your terminal, for `staccato run`) in System Settings > Privacy & Security > Accessibility. If it is on there already, as after an update, remove it and add it again.',
  'macos.notAllowedSee':
    'macOS has not allowed Staccato to see the screen. Turn it on (or your terminal, for `staccato run`) in System Settings > Privacy & Security > Screen Recording, then start Staccato again.',
  'macos.displayChangedWhile': 'The display changed while it was being read.',
  'macos.secureInputPassword':
    'Secure Input, as in a password field, hides {hotkey} from Staccato, so the run was stopped.',
  'macos.gaveNothing': 'macOS gave no {what}.',
  'macos.appleKeyboardMay': 'On an Apple keyboard, {hotkey} may need the Fn key.',
  'macos.notLet':
    'macOS does not let Staccato hear the hotkey. Turn it on (or your terminal) in System Settings > Privacy & Security > Input Monitoring, then start Staccato again.',
  'macos.accessibilityGranted': 'Accessibility is granted.',
  'macos.noPublic': 'macOS has no public way to send clicks to a window in the background',

  'doctor.noneClosingWindow':
    'There is none, so closing the window quits the app. On GNOME, install the AppIndicator extension.',
  'doctor.heardThrough': '{key}, heard through {route}.',
  'doctor.rateHeldSecond': 'The rate is held to {maxRate} a second',
  'doctor.backEnd': 'Back end',
  'doctor.topic.log': 'Log',
  'doctor.topic.desktop': 'Desktop',
  'doctor.topic.hotkey': 'Hotkey',
  'doctor.topic.permissions': 'Permissions',
  'doctor.topic.libraries': 'Libraries',
  'doctor.topic.tray': 'Tray',
  'doctor.topic.limit': 'Limit',
  'doctor.found': 'Found.',
  'doctor.topic.clicksGoBy': 'Clicks go by',
  'doctor.level.ok': 'Fine',
  'doctor.level.note': 'Note',
  'doctor.level.problem': 'Problem',
} as const;
