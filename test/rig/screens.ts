// Every screen of the window, for tests that must look at all of them in any language.
import { badge, urlOf } from './pictures';
import { GREETING } from './recordings';

export const PROFILES = {
  1: {},
  2: {
    image: urlOf(badge(0x22_cc55)),
    interval: '5m',
    onlyIn: ['7'],
    pauseZone: ['1,1,9x9'],
    workers: 2,
    keepAwake: true,
    returnPointer: true,
  },
  3: { steps: GREETING.filter(({ key }) => !key), count: 10 },
  4: { mode: 'hold', hotkey: 'MouseLeft', switchKey: 'F8', at: ['5,5'], delay: '250ms' },
  5: { mode: 'dwell' },
  6: { together: ['7'], rate: 2.5 },
  7: { key: 'F5' },
};

/** Calls `look` with a name for each screen. */
export async function visitScreens({ page, stage }, look) {
  const [profileList, tabs] = [page.locator('.home header select'), page.getByRole('tab')];
  const back = () => page.locator('.options header button').first().click();
  const isShown = (selector) => page.locator(selector).first().waitFor();
  for (const name of ['1', '2', '3', '4', '5', '6']) {
    await profileList.selectOption(name);
    await page.locator('.home header button').click();
    await page.locator('.options h1', { hasText: name }).waitFor();
    for (let tab = 0; tab < (name === '1' ? 6 : name === '3' ? 4 : 3); tab++) {
      await tabs.nth(tab).click();
      await page.locator('[role=tab][aria-selected=true]').and(tabs.nth(tab)).waitFor();
      if (tab === 5) await isShown('.findings li');
      if (tab === 3 && name === '3') await isShown('.step-list b');
      await look(`${name}-tab-${tab}`);
    }
    if (name === '3')
      for (const [form, line, index] of [
        ['step', 0, 1],
        ['tidy', 1, 1],
      ]) {
        await page.locator('.steps .buttons').nth(line).locator('button').nth(index).click();
        await isShown('form');
        await look(form);
        await page.locator('form button[type=button]').first().click();
      }
    await back();
    await isShown('.home');
    await look(`${name}-home`);
  }
  await stage.ask('start');
  await isShown('.run.busy');
  await look('running');
  await stage.ask('stop');
  await profileList.selectOption('/new');
  await isShown('.job');
  await look('jobs');
  for (const job of [1, 4]) {
    await page.locator('.job').nth(job).click();
    await isShown('.jobs .card');
    await look(`job-${job}`);
    await back();
  }
  await back();
}
