import { readFileSync, writeSync } from 'node:fs';
import { app } from 'electron';
import { Failure } from '../../src/profile/errors';
import type { Area, Point } from '../../src/profile/points';
import { say } from '../../src/text/words';
import { openGateway } from '../pages/gateway';
import { Pages } from '../pages/pages';
import { configureChromium } from '../system/chromium';
import { runOwnProcess } from '../system/own-process';
import { Picker, type PickOrder } from './picker';

/*
 * A Wayland window can be neither placed nor see-through over the whole screen, but one of XWayland's can. Electron
 * chooses between the two at its start, so the sheets belong to a process of their own.
 */

interface PickRequest {
  order: PickOrder;
  monitors: readonly Area[];
}

const ANSWER = /^picked (.*)$/m;

export async function pickInOwnProcess(request: PickRequest): Promise<Point[]> {
  const flags = ['--ozone-platform=x11', '--force-device-scale-factor=1', '--pick-points'];
  const output = await runOwnProcess(flags, { input: JSON.stringify(request) });
  const answer = ANSWER.exec(output)?.[1];
  if (!answer) throw new Failure(say('desktop.sheetPickingCould'));
  return JSON.parse(answer) as Point[];
}

/** That process's whole life. */
export async function servePick(): Promise<void> {
  configureChromium('picker');
  const { order, monitors } = JSON.parse(readFileSync(0, 'utf8')) as PickRequest;
  await app.whenReady();
  const pages = new Pages();
  const picker = new Picker(pages, monitors);
  openGateway(pages, picker.handlers);
  writeSync(1, `picked ${JSON.stringify(await picker.pick(order))}\n`);
  app.exit(0);
}
