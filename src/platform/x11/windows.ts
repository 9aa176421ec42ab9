import type { Windows } from '../parts/windows';
import type { XConnection } from './connection';

export class X11Windows implements Windows {
  constructor(private readonly connection: XConnection) {}

  isPointerOver(window: number): boolean {
    let under = this.connection.root;
    try {
      while (under !== 0 && under !== window) under = this.connection.childAtPointer(under);
    } catch {
      // A window went away during the descent.
    }
    return under === window;
  }
}
