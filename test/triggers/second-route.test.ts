import { expect, test } from 'vitest';
import { X_KEYCODES } from '../../src/profile/key-codes';
import { SecondRoute } from '../../src/triggers/second-route';

/** Plays a story such as "+F8 heard:F8 20 -F8": changes of state, presses on the first route, and milliseconds. */
function play(story, { hotkey = 'F8', hold = false, muted = [], down = [] } = {}) {
  const keys = new Set(down.map((key) => X_KEYCODES[key]));
  const events = [];
  let time = 0;
  const route = new SecondRoute({
    codeOf: (input) => X_KEYCODES[input],
    stateOf: (code) => (keys.has(code) ? 'down' : 'up'),
    now: () => time,
    stop: (_binding, isPress) => events.push(isPress ? 'stop' : 'released') > 0,
  });
  route.watch({ profile: '', hotkey, hold }, muted);
  for (const word of story.split(' ')) {
    const code = X_KEYCODES[word.replace(/^\W|heard:/, '')];
    if (word[0] === '+') keys.add(code);
    else if (word[0] === '-') keys.delete(code);
    else if (word.startsWith('heard'))
      events.push(route.reconcile({ code, down: true, time }).time < 0 ? 'stale' : 'fresh');
    else for (const end = time + Number(word); time < end; time += 10) route.poll();
  }
  return events.join(' ');
}

test.for([
  ['a press that only the state shows stops the run', '+F8 100 -F8 100', {}, 'stop'],
  ['one that was heard first is left alone', 'heard:F8 +F8 100', {}, 'fresh'],
  ['so is one that is heard a moment later', '+F8 20 heard:F8 100', {}, 'fresh'],
  [
    'one that is heard after it has stopped the run starts no other',
    '+F8 100 heard:F8 500 heard:F8',
    {},
    'stop stale fresh',
  ],
  ['the press that started the run does not stop it', '1000 -F8 100', { down: ['F8'] }, ''],
  ['in hold mode its release does', '1000 -F8 100', { down: ['F8'], hold: true }, 'released'],
  [
    'a quick new hold is not ended by the last release',
    '10 -F8 10 +F8 100',
    { down: ['F8'], hold: true },
    '',
  ],
  ['a chord needs its modifiers', '+K 100 -K 100 +CtrlRight +K 100', { hotkey: 'Ctrl+K' }, 'stop'],
  ['which may have come up since the last look', '+Ctrl 20 +K -Ctrl 100', { hotkey: 'Ctrl+K' }, 'stop'],
  ['but not one that the run works itself', '+K 100', { hotkey: 'Ctrl+K', muted: ['Ctrl'] }, 'stop'],
  ['between runs it does nothing', '+F8 100', { muted: null }, ''],
])('%s', ([, story, options, events]) => expect(play(story, options)).toBe(events));
