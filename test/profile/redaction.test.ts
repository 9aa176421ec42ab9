import fc from 'fast-check';
import { expect, test } from 'vitest';
import { quote } from '../../src/profile/errors';
import { withoutUserInput } from '../../src/profile/redaction';

test.for([
  ['The keyboard layout has no É key.', 'The keyboard layout has no <…> key.'],
  ['It presses Ctrl+Shift+K, which is F8; choose a key', 'It presses <…>, which is <…>; choose a key'],
  ['The window "Bank \\"x\\"" has been closed.', 'The window <…> has been closed.'],
  [
    "Cannot read properties of undefined (reading 'secret')",
    'Cannot read properties of undefined (reading <…>)',
  ],
  ['data:image/png;base64,AAAA: it is too large', '<…> it is too large'],
  ["The X display doesn't answer", "The X display doesn't answer"],
])('%s is logged as %s', ([message, logged]) => expect(withoutUserInput(message)).toBe(logged));

test('nothing is left of a quoted text, whatever is around it and however long it is', () => {
  const noise = fc.string({ unit: fc.constantFrom(...'"\'\\… \n.'), maxLength: 70, size: 'max' });
  fc.assert(
    fc.property(noise, noise, (before, after) => {
      const text = `${before}SECRET${after}`;
      expect(withoutUserInput(`No ${quote(text)}, nor ${JSON.stringify(text)}.`)).not.toMatch(/S|EC/);
    }),
  );
});
