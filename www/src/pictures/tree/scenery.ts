// What the story draws around the digests, or in their place. It shares their sheet, so its dots glide into theirs.
import type { Box } from "../shapes.js";
import type { Table } from "../table.js";
import type { TreeState } from "./drawing.js";
import type { Sheet } from "./sheet.js";
import type { Trays } from "./trays.js";

export interface Scenery {
  /** Where each digest stands. Those past the last box are left out. */
  boxes?(sheet: Sheet): Box[];
  /** Is called after the digests have been drawn. */
  draw(sheet: Sheet, digests: Trays[]): void;
  /** The numbers behind a picture that has no digest. */
  table?: Table;
}

/** One moment of the story's stage. */
export interface Shot extends TreeState {
  scenery?: Scenery;
}
