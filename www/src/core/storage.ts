// Local storage, where there is any. A sandboxed frame has none, and everything works without it.

export function recall(key: string): string | undefined {
  try {
    return localStorage.getItem(`q-digest.${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: string, value: string): void {
  try {
    localStorage.setItem(`q-digest.${key}`, value);
  } catch {
    // It lasts until the page is closed.
  }
}

export function forget(key: string): void {
  try {
    localStorage.removeItem(`q-digest.${key}`);
  } catch {
    // Nothing was stored.
  }
}

/** Calls back with each value that another tab stores under this key. */
export function onRemembered(key: string, hear: (value: string) => void): void {
  addEventListener("storage", (event) => {
    if (event.key === `q-digest.${key}` && event.newValue) hear(event.newValue);
  });
}
