// Written for these tests from the facts of each format.
const json = (value: unknown) => JSON.stringify(value, null, 2);

export const tinyTaskRecords = (...records: number[][]) =>
  Buffer.from(Uint32Array.from(records.flatMap((record) => [...record, 0x1_0000])).buffer);

export const TINYTASK = tinyTaskRecords(
  [0x200, -5, 20, 0xffff_fff0],
  [0x204, 10, 20, 4],
  [0x205, 10, 20, 4],
  [0x20a, 10, 20, 14],
  [0x104, 0x3812, 0x38, 24],
  [0x100, 0x1e41, 0x1e, 24],
);

export const TEXTS = {
  keymouseGo: `{
  // 中文
  scripts: [
    {type: "event", event_type: "EM", delay: 100, action_type: "mouse left down", action: ["0.5%", "1.25%"]},
    {type: "event", event_type: "EM", delay: 10, action_type: "mouse left up", action: [-1, -1], call: ["plugin"]},
    {type: "sequence", events: [{type: "event", event_type: "EK", delay: 0, action_type: "key down", action: [163, 'Rcontrol', 1]}]},
    {type: "subroutine", path: ["other.json5"]},
    {type: "event", event_type: "EX", delay: 5, action_type: "input", action: "中文"},
  ],
}`,
  keymouseGoLegacy: json([
    [0, 'EM', 'mouse x1 down', [3, 4]],
    [20, 'EM', 'mouse wheel up', [-1, -1]],
    [0, 'EK', 'key up', [8, 'Back', 0]],
    [0, 'EK', 'key down', [119, 'f8', 0]],
  ]),
  pyMacroRecord: json({
    settings: {
      Playback: {
        Speed: 2,
        Repeat: { Times: 3, For: 0, Interval: 0, Delay: 1, Scheduled: 60, Infinite: false },
      },
      After_Playback: { Mode: 'Standby' },
    },
    events: [
      { type: 'cursorMove', x: 1.4, y: 2, timestamp: 0 },
      { type: 'middleClickEvent', x: 1, y: 2, pressed: true, timestamp: 0.25 },
      { type: 'scrollEvent', dx: 0, dy: 1, timestamp: 0 },
      { type: 'keyboardEvent', key: 'Key.shift_r', pressed: true, timestamp: 0 },
      { type: 'keyboardEvent', key: '<97>', pressed: false, timestamp: 0 },
      { type: 'keyboardEvent', key: 'Key.esc; exit()', pressed: true, timestamp: 0.1 },
      { type: 'unknownButtonClickEvent', x: 1, y: 2, pressed: true, timestamp: 0.1 },
    ],
  }),
  xClicker: `[Options]
BUTTON1=50
BUTTON2=75

[Preset.Click Interval]
Hours=
Seconds=1
Millisecs=900

[Preset.Options]
Millisecs=Right
Click Type=Double
Hotkey=Hold
Use Repeat=true
Repeat Times=7

[Preset.More Options]
Use Custom Location=true
Custom X=30
Custom Y=40
Use Random Interval=true
Random Interval ms=500
Use Hold Time=true
Hold Time ms=200
Hold Time Type=Random
`,
  blur: json({
    type: 'blur-autoclicker-preset',
    version: 1,
    preset: {
      name: 'Farm',
      settings: {
        clickSpeed: 30,
        clickInterval: 'm',
        inputType: 'mouse',
        mouseButton: 'Middle',
        mode: 'Hold',
        hotkey: 'ctrl+y',
        dutyCycleMode: 'Click',
        dutyCycleEnabled: true,
        dutyCycle: 10,
        timeLimitEnabled: true,
        timeLimit: 2,
        timeLimitUnit: 'h',
        clickLimitEnabled: false,
        clickLimit: 9,
        processListEnabled: true,
        processListEntries: [],
        novelty: 1,
        clickPointsEnabled: true,
        stopWhenComplete: true,
        clickPoints: [
          { id: 'a', x: 1, y: 2, clicks: 2, radius: 3 },
          { id: 'b', x: -4, y: 5, clicks: 1, radius: 3 },
        ],
      },
    },
  }),
  blurSettings: json({
    settings: {
      clickSpeed: 25,
      rateInputMode: 'duration',
      durationSeconds: 1,
      durationMilliseconds: 5,
      inputType: 'keyboard',
      keyboardKey: 'e',
      keyboardKeyCase: 'upper',
      speedVariationEnabled: true,
      speedVariation: 10,
      presets: [{}],
    },
  }),
  autoClicker: json({
    HotkeySettings: {
      StartHotkey: { virtual_key_code: 117 },
      StopHotkey: { virtual_key_code: 118 },
      ToggleHotkey: { virtual_key_code: 120 },
      IncludeModifiers: false,
    },
    AutoClickerSettings: {
      Hours: 1,
      Minutes: 2,
      Seconds: 3,
      Milliseconds: 4,
      SelectedMouseButton: 1,
      SelectedMouseAction: 1,
      SelectedRepeatMode: 1,
      SelectedTimesToRepeat: 5,
      SelectedLocationMode: 1,
      PickedXValue: -6,
      PickedYValue: 7,
    },
  }),
};
