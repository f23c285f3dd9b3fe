// Which keys a figure takes, and which it leaves to the slides or the page around it.
import type { Settings } from "../scenario/settings.js";
import type { Timeline } from "../scene/timeline.js";

const ARROWS: Record<string, 1 | -1> = { ArrowRight: 1, ArrowLeft: -1 };
/** What a presenter's remote sends. */
const PAGES: Record<string, 1 | -1> = { PageDown: 1, PageUp: -1 };

export class Keys {
  /** Whether the focus came by a click. Then Space is meant for the slides, not for the clicked button. */
  clicked = false;

  constructor(private readonly timeline: Timeline) {}

  /** Acts on a key, and tells whether the host should be kept from seeing it. */
  take(event: KeyboardEvent, keys: Settings["keys"]): boolean {
    const target = event.composedPath()[0] as Element;
    const paging = event.key in PAGES;
    if (event.key === "Tab") this.clicked = false;
    if (event.defaultPrevented || target.closest("dialog, .popup")) return true;
    if (event.ctrlKey || event.metaKey || event.altKey) return false;
    const scrubbing = event.key in ARROWS && keys !== "none" && target.matches(".player input");
    if (!paging && !scrubbing && target.matches("textarea, select, input")) return true;
    const pressing = event.key === "Enter" || (event.key === " " && (keys === "all" || !this.clicked));
    if (pressing && target.matches("button, a, summary, [role=button]")) return true;
    if (keys === "none" || event.shiftKey) return false;

    const by = ARROWS[event.key] ?? (keys === "all" ? PAGES[event.key] : undefined);
    const taken = by ? this.timeline.move(by) : keys === "all" && this.jump(event.key);
    if (taken) event.preventDefault();
    return taken;
  }

  private jump(key: string): boolean {
    const { timeline } = this;
    const { overview, scrolls } = timeline.timing;
    if (timeline.first === timeline.last || (scrolls && key !== "Escape")) return false;
    if (key === " ") timeline.toggle();
    else if (key === "Home" || key === "End") timeline.seek(key === "Home" ? timeline.first : timeline.last);
    else if (key === "Escape" && overview !== undefined && timeline.step !== overview) timeline.seek(overview);
    else return false;
    return true;
  }
}
