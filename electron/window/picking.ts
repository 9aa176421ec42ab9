import { setTimeout as delay } from 'node:timers/promises';
import { dialog, nativeImage } from 'electron';
import { eventually } from '../../src/app/eventually';
import type { Instance } from '../../src/app/instance';
import { visibleCornerOf } from '../../src/app/other-windows';
import type { PickerView } from '../../src/ipc/contract';
import { scaleOf } from '../../src/platform/parts/capture';
import { type Feature, required } from '../../src/platform/parts/missing';
import { Failure, InputError } from '../../src/profile/errors';
import { LIMITS } from '../../src/profile/limits';
import {
  type Area,
  centreOf,
  formatArea,
  isInside,
  movedBy,
  ORIGIN,
  opposite,
  type Point,
} from '../../src/profile/points';
import { nameOf, type WindowName } from '../../src/profile/programs';
import type { JsonRecord } from '../../src/profile/records';
import { formatColour, parseCondition, type Target } from '../../src/profile/targets';
import { describeMiss } from '../../src/sight/describe';
import type { JobResult, Snapshot } from '../../src/sight/messages';
import { pixelsOf } from '../../src/sight/panes';
import { lookOnce } from '../../src/sight/sight';
import { loadPicture } from '../../src/storage/pictures';
import { t } from '../../src/text/current';
import type { Words } from '../../src/text/words';
import { say } from '../../src/text/words';
import { colourAt, cropped, type Picture } from '../../src/vision/picture';
import { encodePicture, toDataUrl } from '../../src/vision/picture-file';
import type { Picker, PickOrder } from '../overlays/picker';
import { pickInOwnProcess } from '../overlays/picker-process';
import type { Handlers } from '../pages/gateway';
import { displayNear, pixelScaleOf, placeOfPixel } from '../system/displays';
import type { HotkeyGrab } from '../system/hotkey-grab';
import type { MainWindow } from './main-window';
import type { StepAside } from './step-aside';

const FIELD_NAMES = {
  loose: say('step.quoted', { text: say('where.loose') }),
  tolerance: (value: number): Words =>
    say('sight.fieldSetTo', { field: say('step.quoted', { text: say('where.tolerance') }), value }),
};

/** Long enough for the window's fading out to end before the screen is pictured. */
const HIDE_MS = 250;

interface Parts {
  instance: Instance;
  window: MainWindow;
  grab: HotkeyGrab;
  picker: Picker;
  stepAside: StepAside;
}

function backdropsOf(snapshot: Snapshot): PickerView['backdrops'] {
  return snapshot.map(({ pane: { x, y, width, height }, pixels }) => {
    const size = { width: pixels.width, height: pixels.height };
    return {
      x,
      y,
      width,
      height,
      url: nativeImage.createFromBitmap(Buffer.from(pixels.bytes.buffer), size).toDataURL(),
    };
  });
}

/** Its scale is only that between the pane's pixels and a point. */
function cutOut(snapshot: Snapshot, area: Area): Required<Picture> {
  const frame = snapshot.find(({ pane }) => isInside(centreOf(area), pane));
  const part = frame && pixelsOf(frame.pane, area);
  if (!part) throw new InputError(say('desktop.monitorWhichNot'));
  return { ...cropped(frame.pixels, part), scale: scaleOf(frame.pane) };
}

/** What the user picks on the screen itself, with the window out of the way. A picture of the screen stays in memory. */
export class Picking {
  readonly handlers: Pick<
    Handlers,
    'pick' | 'pickWindow' | 'takePicture' | 'openPicture' | 'pickArea' | 'pickColour' | 'showMatches'
  > = {
    pick: ({ most, isAnew }) => this.pickPoints(most, isAnew),
    takePicture: () => this.takePicture(),
    openPicture: () => this.openPicture(),
    pickWindow: () => this.pickWindow(),
    pickArea: ({ isOfScreen }) => this.pickArea(isOfScreen ? ORIGIN : this.corner),
    pickColour: () => this.pickColour(),
    showMatches: ({ target }) => this.showMatches(target),
  };

  constructor(private readonly parts: Parts) {}

  /** `isAnew` if they are for a profile that does not exist yet. */
  private pickPoints(most: number, isAnew = false): Promise<Point[]> {
    const headline = most === 1 ? say('desktop.clickPoint') : say('desktop.clickEachPoint');
    const corner = isAnew ? ORIGIN : this.corner;
    const shown = isAnew
      ? []
      : this.parts.instance.controller.profile.at.map((point) => movedBy(point, corner));
    return this.aside('points', async () =>
      (await this.cover({ task: 'points', headline, most, shown })).map((point) =>
        movedBy(point, opposite(corner)),
      ),
    );
  }

  /** Where the profile's places count from. */
  private get corner(): Point {
    const { platform, controller } = this.parts.instance;
    return visibleCornerOf(platform, controller.profile.window);
  }

  private pickWindow(): Promise<WindowName | null> {
    return this.aside('apps', async () => {
      const [point] = await this.cover({ task: 'points', headline: say('desktop.clickWindow'), most: 1 });
      const apps = required(this.parts.instance.platform.apps);
      // The sheet takes a moment to go.
      await eventually(() => !point || !apps.at(point)?.isOurs);
      const window = point && apps.at(point);
      return window && !window.isOurs ? nameOf(window) : null;
    });
  }

  private takePicture(): Promise<string | null> {
    return this.frozen(async ({ snapshot }) => {
      const box = await this.pickBox(say('desktop.dragBoxAround'), snapshot);
      if (!box) return null;
      const picture = cutOut(snapshot, box);
      if (Math.max(picture.width, picture.height) > LIMITS.pictureSide)
        throw new InputError(
          say('desktop.boxXPixels', {
            width: picture.width,
            height: picture.height,
            pictureSide: LIMITS.pictureSide,
          }),
        );
      if (!this.parts.instance.platform.session.logicalMonitors) {
        picture.scale *= pixelScaleOf(displayNear(placeOfPixel(centreOf(box))));
      }
      this.parts.stepAside.keepClear(box);
      return toDataUrl(encodePicture({ ...picture, scale: Number(picture.scale.toFixed(2)) }));
    });
  }

  private async openPicture(): Promise<string | null> {
    const {
      filePaths: [path],
    } = await dialog.showOpenDialog(this.parts.window.open(), {
      title: t('desktop.openPictureLook'),
      filters: [{ name: t('desktop.pngJpegBmp'), extensions: ['png', 'jpg', 'jpeg', 'bmp'] }],
      properties: ['openFile'],
    });
    return path ? loadPicture(path, '.').url : null;
  }

  private pickArea(corner: Point): Promise<string | null> {
    return this.aside('points', async () => {
      const box = await this.pickBox(say('desktop.dragBoxAroundArea'));
      return box ? formatArea(movedBy(box, opposite(corner))) : null;
    });
  }

  private pickColour(): Promise<(Point & { colour: string }) | null> {
    return this.frozen(async ({ snapshot }) => {
      const [point] = await this.cover({
        task: 'colour',
        headline: say('desktop.clickColour'),
        most: 1,
        frozen: backdropsOf(snapshot),
      });
      if (!point) return null;
      const pixel = { ...point, width: 1, height: 1 };
      this.parts.stepAside.keepClear(pixel);
      return {
        ...movedBy(point, opposite(this.corner)),
        colour: formatColour(colourAt(cutOut(snapshot, pixel), 0, 0)),
      };
    });
  }

  private async showMatches(written: JsonRecord): Promise<void> {
    const target = parseCondition(written);
    if (target.image) loadPicture(target.image);
    // For a window, the corner comes with its size.
    const { corner } = this;
    target.area = target.area
      ? movedBy(target.area, corner)
      : 'width' in corner
        ? (corner as Area)
        : undefined;
    await this.frozen((survey) => {
      const { snapshot, matches, miss } = survey;
      const found =
        matches.length === 1
          ? say('desktop.oneMatch')
          : say('desktop.matchesNumberOne', { count: matches.length });
      const outlines = (miss?.isAlike ? [miss] : matches).map(({ x, y, width, height }) => ({
        x,
        y,
        width,
        height,
        isMiss: miss !== undefined,
      }));
      const headline = matches.length > 0 ? found : describeMiss(survey, FIELD_NAMES);
      return this.cover({ task: 'show', headline, most: 0, frozen: backdropsOf(snapshot), outlines });
    }, target);
  }

  private async pickBox(headline: Words, snapshot?: Snapshot): Promise<Area | undefined> {
    const [one, other] = await this.cover({
      task: 'box',
      headline,
      most: 2,
      frozen: snapshot && backdropsOf(snapshot),
    });
    if (!one || !other) return undefined;
    const [width, height] = [Math.max(1, Math.abs(one.x - other.x)), Math.max(1, Math.abs(one.y - other.y))];
    return { x: Math.min(one.x, other.x), y: Math.min(one.y, other.y), width, height };
  }

  private cover(order: PickOrder): Promise<Point[]> {
    const monitors = this.parts.instance.platform.session.logicalMonitors?.();
    return monitors ? pickInOwnProcess({ order, monitors }) : this.parts.picker.pick(order);
  }

  private async frozen<Result>(work: (seen: JobResult) => Promise<Result>, target?: Target): Promise<Result> {
    const { output } = this.parts.instance.platform;
    this.makeWay('pixels');
    // First, so that a dialog for consent has gone from the picture too.
    const source = await output.openScreen();
    return await this.aside('pixels', async () => await work(await lookOnce({ source, target })));
  }

  private makeWay(needed: Feature): void {
    const { controller, platform } = this.parts.instance;
    const reason = platform.limitations[needed] ?? platform.limitations.picker;
    if (reason) throw new Failure(reason);
    // A run would click on the sheets, and so pick points. That is just what someone who dwells needs.
    if (controller.profile.mode !== 'dwell') controller.stop('user');
  }

  private async aside<Result>(needed: Feature, work: () => Promise<Result>): Promise<Result> {
    const { grab, window } = this.parts;
    this.makeWay(needed);
    grab.capture(true);
    window.current?.hide();
    try {
      await delay(HIDE_MS);
      return await work();
    } finally {
      grab.capture(false);
      window.open();
    }
  }
}
