import type { Extension, XConnection } from './connection';

const XFIXES = { queryVersion: 0, selectInput: 3, getCursorImage: 4 } as const;
const PIXELS_AT = 32;

/** The picture of the pointer. A program hides the pointer by giving it one that is all transparent. */
export class Cursor {
  private readonly extension: Extension | undefined;

  constructor(private readonly connection: XConnection) {
    this.extension = connection.findExtension('XFIXES');
    if (this.extension) connection.ask(this.extension.opcode, XFIXES.queryVersion, [2, 0]);
  }

  /** From now on the connection gets an event whenever the picture changes. */
  watch(): void {
    if (this.extension)
      this.connection.send(this.extension.opcode, XFIXES.selectInput, [this.connection.root, 1]);
  }

  /** The server's time of such an event; undefined for any other. */
  timeOfChange(event: Buffer): number | undefined {
    return this.extension && event[0] === this.extension.firstEvent + 1 ? event.readUInt32LE(12) : undefined;
  }

  isHidden(): boolean {
    // The server refuses to give the picture of a program that has ended.
    const [image] = this.extension
      ? this.connection.askEach(this.extension.opcode, [[]], XFIXES.getCursorImage)
      : [];
    if (!image) return false;
    for (let alpha = PIXELS_AT + 3; alpha < image.length; alpha += 4) if (image[alpha] !== 0) return false;
    return true;
  }
}
