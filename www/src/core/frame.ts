// Speaking to the page around a frame.

export const framed = parent !== window;

let serial = 0;

/**
 * Sends a message with an id of its own, and returns that id.
 * Any origin may hear it: the host's is not known, and nothing that is sent is secret.
 */
export function tellHost(subject: string, content: object): string {
  const id = `q-digest-${Date.now().toString(36)}-${serial++}`;
  if (framed) parent.postMessage({ subject, message_id: id, ...content }, "*");
  return id;
}

let reportedHeight = 0;

/** Asks a learning platform for a frame of this height. */
export function reportHeight(height: number): void {
  if (height < 1 || Math.abs(height - reportedHeight) < 1) return;
  reportedHeight = height;
  tellHost("lti.frameResize", { height: Math.ceil(height) });
}

/** The keys that turn slides, with the key codes by which reveal.js knows them. */
const SLIDE_KEYS: Record<string, number> = {
  " ": 32,
  PageUp: 33,
  PageDown: 34,
  ArrowLeft: 37,
  ArrowUp: 38,
  ArrowRight: 39,
  ArrowDown: 40,
};

/** Hands a key that the figure has no use for to a reveal.js deck, and with `refocus` all later keys to any host. */
export function passKey({ key, shiftKey, altKey, ctrlKey, metaKey }: KeyboardEvent, refocus: boolean): void {
  if (!framed || !(key in SLIDE_KEYS) || shiftKey || altKey || ctrlKey || metaKey) return;
  parent.postMessage(JSON.stringify({ method: "triggerKey", args: [SLIDE_KEYS[key]] }), "*");
  if (refocus) parent.focus();
}
