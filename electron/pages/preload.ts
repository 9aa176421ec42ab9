import { contextBridge, ipcRenderer } from 'electron';
import { type Bridge, CHANNELS, type Push } from '../../src/ipc/contract';
import type { Worded } from '../../src/text/translator';

const bridge: Bridge = {
  send: (request) => ipcRenderer.invoke(CHANNELS.request, request),
  onPush: (listener) => void ipcRenderer.on(CHANNELS.push, (_event, push: Worded<Push>) => listener(push)),
};

contextBridge.exposeInMainWorld('staccato', bridge);
