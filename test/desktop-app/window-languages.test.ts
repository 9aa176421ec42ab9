import { expect } from 'vitest';
import { openDesktop, test, trayOf } from '../rig/desktop-fixture';
import { PROFILES, visitScreens } from '../rig/screens';

/** Names, keys, and values in the syntax of files. */
const NEVER_TRANSLATED =
  /Staccato|F\d+|Shift|\d(ms|s|m|x)\b|English|Deutsch|Español|Português \(Brasil\)|X11|x11 \(XTEST\)|XInput|\/\S+\.log/g;

test('in the pseudo-language, no screen and no row of the tray has text from outside the catalogue', async ({
  open,
}) => {
  const desk = await open({ profiles: PROFILES, settings: { language: 'pseudo' } });
  const tray = await trayOf(desk);
  const plain = new Set();
  const check = (text) => /[a-z]{2}/i.test(text.replace(NEVER_TRANSLATED, '')) && plain.add(text);
  await visitScreens(desk, async () => {
    const texts = await desk.page.evaluate(() =>
      [...document.body.querySelectorAll('*')].flatMap((element) => [
        ...[...element.childNodes].flatMap((node) => (node.nodeType === Node.TEXT_NODE ? node.data : [])),
        ...['aria-label', 'aria-description', 'placeholder', 'alt'].map(
          (name) => element.getAttribute(name) ?? '',
        ),
        element.hasAttribute('aria-keyshortcuts') ? '' : element.title,
      ]),
    );
    for (const text of texts) check(text ?? '');
  });
  const rows = (await tray.read()).items.flatMap((item) => [item, ...(item.submenu ?? [])]);
  expect(rows.length).toBeGreaterThan(30);
  for (const { label } of rows) check(label);
  expect([...plain]).toEqual([]);
});

test("the app follows the system's language and numbers until another is chosen, and commands stay English", async ({
  x11,
}) => {
  Object.assign(x11.env, { LANGUAGE: 'de_DE', LANG: 'de_DE.UTF-8' });
  const desk = await openDesktop(x11, { profiles: { Default: { rate: 2.5 } } });
  const { page } = desk;
  const tray = await trayOf(desk);
  const rate = page.locator('.pace input');
  await desk.shows('Bereit');
  expect(await rate.inputValue()).toBe('2,5');
  await rate.fill('1.000');
  await expect.poll(desk.saved).toEqual({ version: 1, rate: 1000 });
  await rate.fill('viel');
  await rate.press('Enter');
  await expect.poll(() => page.locator('.pace .error').textContent()).toMatch(/viel.*Zahl/);
  expect((await x11.staccato('set', '--rate', '1.5').result()).stdout).toBe(
    'Left click at the pointer, 1.5 a second.\n',
  );

  await page.locator('.home header button').click();
  await page.getByRole('tab').last().click();
  await page.getByLabel('Sprache').selectOption('zh-CN');
  await page.getByLabel('语言').waitFor();
  await expect.poll(async () => (await tray.read()).items.at(-1).label).toBe('退出');
  expect(await page.evaluate(() => document.documentElement.lang)).toBe('zh-CN');
});
