// The preview's small pictures: a column's histogram, and the positions.
import { html, svg, type TemplateResult } from "lit";
import { excerpt, num, plural } from "../core/format.js";
import { rust } from "../core/rust.js";

// A histogram is measured in the widths of its bins.
const BINS = 24;
const HEIGHT = 10;
const BAR_WIDTH = 0.9;
/** A bin with a single stray value must still show. */
const MIN_BAR_HEIGHT = 0.7;
const MAX_UNIT_LENGTH = 12;

/** The longer side of the map. */
const MAP_SIZE = 100;
const SHOWN_SITES = 3000;

/** From this size on, a number is written with an exponent. */
const HUGE = 1e12;
/** From this size on, a number keeps many digits instead of a few. */
const LARGE = 1e4;
const FEW_DIGITS = 5;
const MANY_DIGITS = 13;
export const MAX_DECIMALS = 9;

/** A number that fits on a column's card. */
export function shortNumber(value: number): string {
  const size = Math.abs(value);
  if (size >= HUGE) return value.toExponential(1);
  return num(Number(value.toPrecision(size < LARGE ? FEW_DIGITS : MANY_DIGITS)), MAX_DECIMALS);
}

function barsOf(bins: number[]): string {
  const tallest = Math.max(...bins);
  const bars = bins.map((count, at) => {
    if (count === 0) return "";
    const height = Math.max((HEIGHT * count) / tallest, MIN_BAR_HEIGHT);
    return `M${at} ${HEIGHT}v${-height}h${BAR_WIDTH}V${HEIGHT}z`;
  });
  return bars.join("");
}

export function columnHistogram(values: Float64Array, unit = ""): TemplateResult {
  const { count, min, max, median, bins } = rust.glance(values, BINS);
  if (count === 0) {
    return html`
      <svg viewBox="0 0 ${BINS} ${HEIGHT}"></svg>
      <span class="note">No numbers</span>
    `;
  }
  const ends = min < max ? [shortNumber(min), shortNumber(max)] : [`all ${shortNumber(min)}`];
  return html`
    <svg viewBox="0 0 ${BINS} ${HEIGHT}" preserveAspectRatio="none" aria-hidden="true">
      ${svg`<path d=${barsOf(bins)} />`}
    </svg>
    <span class="ends">${ends.map((end) => html`<span>${end}</span>`)}</span>
    <span>median <b>${shortNumber(median)} ${excerpt(unit, MAX_UNIT_LENGTH)}</b></span>
    <span class="note">${plural(count, "number")}</span>
  `;
}

/** The more dots there are, the smaller they get, between these two widths. */
function dotWidth(dots: number): number {
  const widest = 20 / 3;
  const narrowest = 0.8;
  const dotsOfHalfArea = 9;
  return Math.max(widest / Math.sqrt(1 + dots / dotsOfHalfArea), narrowest);
}

export function sitesMap({ points, size: [width, height] }: rust.Sites): TemplateResult {
  const sites = points.length / 2;
  const stride = Math.ceil(sites / SHOWN_SITES);
  const scale = MAP_SIZE / Math.max(width, height);
  const dots: string[] = [];
  for (let site = 0; site < sites; site += stride) {
    const x = points[2 * site] * scale;
    const y = points[2 * site + 1] * scale;
    // A line of no length shows as its round cap.
    dots.push(`M${x.toFixed(1)} ${y.toFixed(1)}h0`);
  }
  return html`
    <svg class="sites" role="img" aria-label="The positions" viewBox="0 0 ${width * scale} ${height * scale}">
      ${svg`<path d=${dots.join("")} stroke-width=${dotWidth(dots.length)} />`}
    </svg>
  `;
}
