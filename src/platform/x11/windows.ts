import { distance, type Point } from '../../profile/points';
import { now } from '../clock';
import { lazy } from '../native-library';
import type { PointerScene, Shield, Surface, Windows } from '../parts/windows';
import { covers } from '../parts/windows';
import { EVENT, pair, type XConnection } from './connection';
import { CHILD_EVENTS, CORE } from './core';
import { wheelButtonOf, X_BUTTONS } from './devices';
import { Frames } from './frames';
import { type TopLevel, TopLevels } from './top-levels';

const NOTIFY = { error: 0, create: 16, unmap: 18, map: 19, configure: 22, circulate: 26 } as const;
const PRESS_EVENTS = 4;
const BOTH_ASYNCHRONOUS = 0x0101;
const STATE = { modifiers: 0xff, leftButton: 0x100 } as const;
const COMPOSITOR_OVERLAY: TopLevel = { role: 'chrome', isOurs: false, window: 0 };

/** Each window is examined once, as it appears, so a look costs one round trip. */
export class X11Windows implements Windows {
  private readonly topLevels = lazy(() => new TopLevels(this.connection));
  private readonly frames = lazy(() => new Frames(this.connection, this.topLevels));
  /** The top-level that the pointer was in at the last look, and the parts of its frame. */
  pointedAt = 0;
  private frameParts: number[] = [];
  private lastPlace: Point | undefined;
  /** When a look last found that the pointer had moved. */
  pointerMovedAt = Number.NEGATIVE_INFINITY;
  private readonly shown = new Map<number, TopLevel>();
  private readonly appeared = new Set<number>();
  private isLooking = false;
  private hearsChanges = false;
  /** Worked out from `shown` whenever that changes. */
  private surfaces: Map<number, Surface> | undefined;
  private openMenu: PointerScene['openMenu'];
  private modifiers = 0;
  private readonly shields: { window: number; button: number; modifiers: number }[] = [];
  /** A press of any other button is the user's, made while an intercepted one was down. */
  private readonly shieldedButtons = new Set<number>();
  private intercepted = 0;

  constructor(private readonly connection: XConnection) {}

  /** Returns whether the event was one that nobody else needs. */
  notice(event: Buffer): boolean {
    const type = event.readUInt8(0);
    if (type === EVENT.buttonDown && this.shieldedButtons.has(event.readUInt8(1))) this.intercepted++;
    // A shield is refused where the window manager has that very grab.
    if (type === EVENT.buttonDown || type === NOTIFY.error) return true;
    const window = event.readUInt32LE(8);
    if (type < NOTIFY.create || type > NOTIFY.circulate || window === this.connection.root) return false;
    if (type === NOTIFY.configure || type === NOTIFY.unmap) this.frames().forget(window);
    if (type === NOTIFY.map && this.isLooking) this.appeared.add(window);
    if (type === NOTIFY.unmap) this.appeared.delete(window);
    if (type === NOTIFY.unmap && this.shown.delete(window)) this.surfaces = undefined;
    return true;
  }

  look(): PointerScene {
    if (!this.isLooking) this.startLooking();
    if (this.appeared.size > 0) this.learn([...this.appeared]);
    const { topLevel, place, modifiersAndButtons } = this.connection.underPointer();
    if (topLevel !== 0 && !this.shown.has(topLevel)) {
      if (this.topLevels().isCompositorOverlay(topLevel)) this.shown.set(topLevel, COMPOSITOR_OVERLAY);
      // The answer may be old, and a menu that has closed since must not be remembered as open.
      else if (this.topLevels().shown().includes(topLevel)) this.learn([topLevel]);
      this.surfaces = undefined;
    }
    this.modifiers = modifiersAndButtons & STATE.modifiers;
    this.surfaces ??= this.sort();
    const surface = this.surfaces.get(topLevel);
    const isOnFrame = !surface && this.frames().isOnFrame(topLevel, place);
    if (this.lastPlace && distance(place, this.lastPlace) > 0) this.pointerMovedAt = now();
    this.lastPlace = place;
    this.pointedAt = topLevel;
    this.frameParts = surface ? [] : this.frames().partsOf(topLevel);
    return {
      under: surface ?? (isOnFrame ? 'frame' : 'application'),
      openMenu: this.openMenu,
      isLeftDown: (modifiersAndButtons & STATE.leftButton) !== 0,
    };
  }

  isPointerOnFrame(): boolean {
    this.hearChanges();
    const { topLevel, place } = this.connection.underPointer();
    return this.frames().isOnFrame(topLevel, place);
  }

  /** Or the server would queue every window's movements for a thread that is asleep. */
  stopLooking(): void {
    if (!this.hearsChanges) return;
    this.isLooking = this.hearsChanges = false;
    this.lastPlace = undefined;
    this.shown.clear();
    this.appeared.clear();
    this.shieldedButtons.clear();
    this.frames().forget();
    this.surfaces = undefined;
    this.connection.selectOnRoot(this, 0);
    this.connection.flush();
  }

  isFocusOurs(): boolean {
    const clients = [...this.shown.values()]
      .filter(({ isOurs, window }) => isOurs && window)
      .map(({ window }) => this.connection.clientOf(window));
    if (clients.length === 0) return false;
    return clients.includes(
      this.connection.clientOf(this.connection.ask(CORE.getInputFocus, 0).readUInt32LE(8)),
    );
  }

  isOursAt({ x, y }: Point): boolean {
    const { root } = this.connection;
    const top = this.connection.ask(CORE.translateCoordinates, 0, [root, root, pair(x, y)]).readUInt32LE(8);
    return top !== 0 && this.topLevels().describe([top])[0]?.isOurs === true;
  }

  /** A grab that goes out in the same write as the press, so the server itself decides, with no gap. */
  raiseShield(input: string, shield: Shield): void {
    this.grab(X_BUTTONS[input] ?? 0, shield);
  }

  shieldWheel(dx: number, dy: number, shield: Shield): void {
    this.grab(wheelButtonOf(dx, dy), shield);
  }

  private grab(button: number, shield: Shield): void {
    const { modifiers } = this;
    this.shieldedButtons.add(button);
    for (const window of this.coveredBy(shield)) {
      this.connection.send(CORE.grabButton, 0, [
        window,
        pair(PRESS_EVENTS, BOTH_ASYNCHRONOUS),
        0,
        0,
        pair(button, modifiers),
      ]);
      this.shields.push({ window, button, modifiers });
    }
  }

  lowerShield(): void {
    for (const { window, button, modifiers } of this.shields.splice(0))
      this.connection.send(CORE.ungrabButton, button, [window, modifiers]);
  }

  takeIntercepted(): number {
    const { intercepted } = this;
    this.intercepted = 0;
    return intercepted;
  }

  /** A pointer can jump onto any frame. One grab covers all of another window, where the run was not clicking anyway. */
  private coveredBy(shield: Shield): number[] {
    const covered = shield.panels ? [...this.frameParts] : [];
    for (const [top, { window }] of this.shown) {
      const isOtherFrame = top !== this.pointedAt && window !== 0 && window !== top;
      if (covers(shield, this.surfaces?.get(top) ?? (isOtherFrame ? 'frame' : 'application'), top))
        covered.push(top);
    }
    return covered;
  }

  private hearChanges(): void {
    if (!this.hearsChanges) this.connection.selectOnRoot(this, CHILD_EVENTS);
    this.hearsChanges = true;
  }

  private startLooking(): void {
    this.isLooking = true;
    this.hearChanges();
    for (const window of this.topLevels().shown()) this.appeared.add(window);
  }

  private learn(tops: number[]): void {
    const descriptions = this.topLevels().describe(tops);
    for (const [index, top] of tops.entries()) this.shown.set(top, descriptions[index] as TopLevel);
    const frames = [...this.shown].filter(([, { isOurs }]) => isOurs).map(([top]) => top);
    for (const [index, description] of descriptions.entries())
      description.isOurs ||=
        description.window === 0 && this.topLevels().isBorderOf(tops[index] ?? 0, frames);
    this.appeared.clear();
    this.surfaces = undefined;
  }

  /** Leaves out applications' windows. */
  private sort(): Map<number, Surface> {
    const clientOf = (window: number): number => this.connection.clientOf(window);
    const docks = [...this.shown.values()].filter(({ role }) => role === 'dock').map(({ window }) => window);
    const dockClients = lazy(() => this.topLevels().clientsIn(docks));
    const surfaceOf = ({ role, isOurs, window }: TopLevel): Surface => {
      if (isOurs) return 'ours';
      if (role === 'menu' && dockClients().includes(clientOf(window))) return 'menu';
      const isPanelsOwn = role === 'plain' && docks.map(clientOf).includes(clientOf(window));
      return role === 'dock' || role === 'chrome' || isPanelsOwn ? 'panel' : 'application';
    };
    const surfaces = new Map<number, Surface>();
    this.openMenu = undefined;
    for (const [window, top] of this.shown) {
      const surface = surfaceOf(top);
      if (surface !== 'application') surfaces.set(window, surface);
      if (surface === 'menu') this.openMenu ??= 'panel';
      if (surface === 'ours' && top.role === 'menu') this.openMenu = 'ours';
    }
    return surfaces;
  }
}
