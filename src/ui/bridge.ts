import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { Bridge, Request, Response, ResultOf, Status, View } from '../ipc/contract';
import { capitalised } from '../profile/words';
import { t } from '../text/current';
import type { Worded } from '../text/translator';

declare const staccato: Bridge;

export interface Live {
  view: Worded<View>;
  status: Worded<Status>;
}

export type EditPatch = Extract<Request, { type: 'edit' }>['patch'];

export type Result<Type extends Request['type']> = Worded<ResultOf<Type>>;

export function send<Sent extends Request>(request: Sent): Promise<Response<Result<Sent['type']>>> {
  return staccato.send(request) as Promise<Response<Result<Sent['type']>>>;
}

export const onPush: Bridge['onPush'] = (listener) => staccato.onPush(listener);

export function sentence(text: string): string {
  return t('join.fullStop', { clause: text.replace(/^\p{Ll}+[ ,]/u, capitalised) });
}

/** For a request whose failure has no field to be shown under. */
export async function act<Sent extends Request>(request: Sent): Promise<Result<Sent['type']> | undefined> {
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
    onPush(({ status, view }) =>
      setLive((old) => old && { status: status ?? old.status, view: view ?? old.view }),
    );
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

export interface TabProps extends Live {
  onJob(jobFor: 'new' | 'companion'): void;
}
