import type { Area, Point } from '../../../profile/points';
import { now } from '../../clock';
import type { WaylandConnection } from '../connection';
import { AXIS, NOTCH } from '../evdev';

export const VIRTUAL_POINTER = 'zwlr_virtual_pointer_manager_v1';
const REQUEST = { create: 0, moveBy: 0, moveTo: 1, button: 2, frame: 4, axisDiscrete: 7 } as const;
const FIXED_POINT = 256;
/** A place is a fraction of all monitors. Aiming a quarter into the pixel survives the rounding. */
const QUARTERS = 4;

export class VirtualPointer {
  private readonly id: number;

  constructor(private readonly connection: WaylandConnection) {
    const manager = connection.bind(VIRTUAL_POINTER);
    this.id = connection.newId();
    connection.request(manager, REQUEST.create, [0, this.id]);
  }

  moveTo({ x, y }: Point, desktop: Area): void {
    const place = [QUARTERS * (x - desktop.x) + 1, QUARTERS * (y - desktop.y) + 1];
    this.emit(REQUEST.moveTo, [...place, QUARTERS * desktop.width, QUARTERS * desktop.height]);
  }

  moveBy(dx: number, dy: number): void {
    this.emit(REQUEST.moveBy, [dx * FIXED_POINT, dy * FIXED_POINT]);
  }

  toggle(button: number, down: boolean): void {
    this.emit(REQUEST.button, [button, Number(down)]);
  }

  scroll(dx: number, dy: number): void {
    if (dx) this.emit(REQUEST.axisDiscrete, [AXIS.horizontal, dx * NOTCH * FIXED_POINT, dx]);
    if (dy) this.emit(REQUEST.axisDiscrete, [AXIS.vertical, dy * NOTCH * FIXED_POINT, dy]);
  }

  private emit(opcode: number, words: number[]): void {
    this.connection.request(this.id, opcode, [now() >>> 0, ...words]);
    this.connection.request(this.id, REQUEST.frame);
  }
}
