/** By the number of clicks, less one. */
export const CLICK_NAMES = ['click', 'double click', 'triple click'];

export function capitalised(text: string): string {
  return text.replace(/./, (first) => first.toUpperCase());
}
