/** The core protocol's requests. */
export const CORE = {
  createWindow: 1,
  changeAttributes: 2,
  getAttributes: 3,
  getGeometry: 14,
  queryTree: 15,
  internAtom: 16,
  changeProperty: 18,
  getProperty: 20,
  getSelectionOwner: 23,
  sendEvent: 25,
  grabPointer: 26,
  grabButton: 28,
  ungrabButton: 29,
  queryPointer: 38,
  translateCoordinates: 40,
  warpPointer: 41,
  getInputFocus: 43,
  queryKeymap: 44,
  getImage: 73,
  queryExtension: 98,
  getPointerMapping: 117,
} as const;

/** The mask for what happens to a window's children. Programs' messages to the window manager come with it. */
export const CHILD_EVENTS = 0x8_0000;

/** Those that every server has from its start. */
export const ATOM = { string: 31, name: 39, class: 67, transientFor: 68 } as const;

/** From a reply to `getAttributes`. */
export const isViewable = (attributes: Buffer | undefined): boolean => attributes?.readUInt8(26) === 2;
