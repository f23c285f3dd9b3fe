/** A Markdown table. @param {string[]} head @param {unknown[][]} rows */
export const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map((cell) => String(cell).replaceAll("\u00a0", " ")).join(" | ")} |`)
    .join("\n");
