/** Named as Electron names them. A literal ampersand in a label is doubled. */
export interface TrayItem {
  type?: 'separator' | 'radio' | 'checkbox';
  label?: string;
  enabled?: boolean;
  checked?: boolean;
  submenu?: TrayItem[];
  click?(): void;
}

export interface TrayIcon {
  size: number;
  /** Four bytes a pixel: blue, green, red and alpha, premultiplied. */
  pixels: Buffer;
}

export interface TrayEvents {
  activated(): void;
  /** From the desktops that say. */
  menuShown(isShown: boolean): void;
}

export interface TrayView {
  setIcon(icon: TrayIcon): void;
  setTooltip(text: string): void;
  setMenu(items: TrayItem[]): void;
}
