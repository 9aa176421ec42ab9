import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { Bridge, Request, Response, ResultOf, Status, View } from '../ipc/contract';
import { capitalised } from '../profile/words';

declare const staccato: Bridge;

export interface Live {
  view: View;
  status: Status;
}

export type EditPatch = Extract<Request, { type: 'edit' }>['patch'];

export function send<Sent extends Request>(request: Sent): Promise<Response<ResultOf<Sent['type']>>> {
  return staccato.send(request) as Promise<Response<ResultOf<Sent['type']>>>;
}

export const onPush: Bridge['onPush'] = (listener) => staccato.onPush(listener);

export function sentence(text: string): string {
  return `${text.replace(/^[a-z]+ /, capitalised).replace(/\.$/, '')}.`;
}

/** For a request whose failure has no field to be shown under. */
export async function act<Sent extends Request>(request: Sent): Promise<ResultOf<Sent['type']> | undefined> {
  const response = await send(request);
  reportFailure(response.ok ? '' : sentence(response.error));
  return response.ok ? response.result : undefined;
}

export function reportFailure(message: string): void {
  dispatchEvent(new CustomEvent('failure', { detail: message }));
}

/** For the log. */
export function reportErrors(): void {
  const report = (cause: unknown): void => {
    const { name, message, stack = '' } = cause instanceof Error ? cause : new Error(String(cause));
    // A report that failed would be reported in turn.
    send({ type: 'pageError', name, message, stack }).catch(() => undefined);
  };
  addEventListener('error', ({ error, message }) => report(error ?? message));
  addEventListener('unhandledrejection', ({ reason }) => report(reason));
}

export function useLive(): Live | undefined {
  const [live, setLive] = useState<Live>();
  useEffect(() => {
    onPush(({ status, view }) => setLive((old) => old && { status, view: view ?? old.view }));
    void send({ type: 'view' }).then((response) => response.ok && setLive(response.result));
  }, []);
  return live;
}

/** Listens on the window for as long as the component is there, ahead of everything inside it. */
export function useWindowEvent<Happening extends Event>(
  type: string,
  listener: (event: Happening) => void,
): void {
  useLayoutEffect(() => {
    addEventListener(type, listener as EventListener, true);
    return () => removeEventListener(type, listener as EventListener, true);
  });
}
