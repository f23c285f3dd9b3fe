// Tables for the terminal and the docs.

const NO_BREAK_SPACE = "\u00a0";

/** @param {unknown[]} cells */
const line = (cells) => `| ${cells.map(String).join(" | ").replaceAll(NO_BREAK_SPACE, " ")} |`;

/**
 * A Markdown table.
 * @param {string[]} head
 * @param {unknown[][]} rows
 */
export function table(head, rows) {
  const rule = head.map(() => "---");
  return [head, rule, ...rows].map(line).join("\n");
}
