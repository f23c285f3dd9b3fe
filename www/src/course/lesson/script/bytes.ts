// Chapter 7: digests travel through the whole network, and the second bet is settled.
import { html } from "lit";
import { num, percent, plural } from "../../../core/format.js";
import { rust } from "../../../core/rust.js";
import { distribution } from "../../../pictures/distribution.js";
import { networkMap } from "../../../pictures/map/element.js";
import { byBucket } from "../../../pictures/tree/drawing.js";
import { changed, pick } from "../../../scenario/settings.js";
import { button, roundStops, slider } from "../../../ui/controls.js";
import { networkOf, overviewOf, slotsOf } from "../../../views/models.js";
import { finalHistogram } from "../../../views/network/answer.js";
import { LARGE_CASE } from "../../../views/network/index.js";
import { mapLayersOf } from "../../../views/network/map.js";
import { again, type Beat, type Chapter, done } from "../chapter.js";
import { type Bar, barsShot, zoomingOut } from "../film/bars.js";
import { degrees, FIELD, WANTED_THETA } from "../film/cast.js";
import { type Buckets, countsIn, describeBuckets, paneWith } from "../film/digest.js";
import { type Field, fieldOf, type Sensor, usualField } from "../film/field.js";
import { digestsShot } from "../film/fieldshots.js";
import { behind } from "../film/messages.js";
import { film, TIME } from "../film/reel.js";
import { summaryShot } from "../film/treeshots.js";
import { play } from "../inputs.js";

const BUDGETS = roundStops(20, 2000);
const FIRST_BUDGET = 40;

/** The digest that a sensor sends, with the dots of the very sensors that it speaks for. */
function sentBy(field: Field, sender: Sensor): Buckets {
  const byValue = (a: { value: number }, b: { value: number }): number => a.value - b.value;
  const holders = rust.mergeAt(field.model.setup.plan, sender.number).dots.sort(byValue);
  const sensors = behind(field, sender).sort(byValue);
  return byBucket(sensors, (sensor) => holders[sensors.indexOf(sensor)].after);
}

const backToTheField: Beat = {
  name: "digests",
  title: "Back to the field",
  initial: FIELD,
  async page(context) {
    const field = await fieldOf(context);
    const { answer } = (await overviewOf(context, field.model)).median;
    const { digest, list } = field.model.report;
    const digests = { sent: field.sensors.map((sensor) => sentBy(field, sensor)), answer: answer.value };
    return {
      scene: film(context, {
        label: "The sensors, and the digests that they send",
        steps: field.depth + 2,
        pace: [1100, 400],
        shot: (step) => digestsShot(field, digests, step),
        narration: () => "Each card is a digest on its way to the base station.",
      }),
      text: html`
        <p>
          Every sensor merges what it receives with its own reading, and sends the result. Each entry is sent
          as a <dfn>tuple</dfn> of two numbers: an <dfn>id</dfn> that names its bucket, and its count.
        </p>
      `,
      task: "Send the digests, and count the bytes.",
      action: play(context, "Send the digests"),
      reply(step) {
        if (step <= field.depth) return undefined;
        return done(
          `The base station answers ${degrees(answer.value)}. The longest digest had ` +
            `${plural(digest.load.largest, "byte")}, and the longest list had ${list.load.largest}. ` +
            `With only ${field.sensors.length} sensors, we gain little.`,
        );
      },
    };
  },
};

const secondBet: Beat = {
  name: "second-bet",
  title: "Your second bet",
  initial: { ...LARGE_CASE, budget: FIRST_BUDGET },
  worked: { budget: 500 },
  async page(context) {
    const { budget, guess } = context.settings;
    const model = await networkOf(context);
    const overview = await overviewOf(context, model);
    const { theta } = overview.confidence;
    const { plan, long } = model.setup;
    const smaller = BUDGETS.findLast((stop) => stop < budget);
    const isEnough = async (bytes: number): Promise<boolean> =>
      rust.theta((await context.work.run(long, "simulate", { ...plan, budget: bytes })).digest) < WANTED_THETA;
    const wasteful = theta < WANTED_THETA && smaller !== undefined && (await isEnough(smaller));
    const longest = model.report.list.load.largest;
    const bet: Bar[] = guess
      ? [{ key: "bet", words: [`your bet: ${plural(guess, "byte")}`], bytes: guess, tone: "ink" }]
      : [];
    const bars: Bar[] = [
      { key: "list", words: [`the longest list: ${plural(longest, "byte")}`], bytes: longest, tone: "exact" },
      ...bet,
      {
        key: "digest",
        words: [`a digest: ${plural(budget, "byte")}`],
        bytes: budget,
        tone: "approx",
        dots: (await usualField(context)).sensors,
      },
    ];
    const axisTitle = model.setup.grid ? "height of the land" : "reading";
    const under = html`
      <div class="far-and-near">
        ${zoomingOut(networkMap({ map: { ...mapLayersOf(model, "digest"), nameless: true } }))}
        ${distribution({ ...finalHistogram(context, model, overview), median: undefined, axisTitle })}
      </div>
    `;
    return {
      scene: film(context, {
        label: "The sizes of the messages",
        glide: { change: TIME.drag },
        shot: () => barsShot(bars, { theta, wanted: WANTED_THETA }),
        under: () => under,
        narration: () => `With ${plural(budget, "byte")} in a message, θ is ${percent(theta)}.`,
      }),
      text: html`
        <p>
          Each of the ${num(model.sensors)} sensors now folds until its digest fits the size that you choose. We want
          the dots <span class="doubt">in doubt</span> to stay inside the small box.
        </p>
      `,
      task: `Find the smallest message with θ below ${percent(WANTED_THETA)}.`,
      inputs: slider(context, "budget", "Message size", BUDGETS, "bytes"),
      reply() {
        if (theta >= WANTED_THETA) {
          return budget === FIRST_BUDGET ? undefined : again(`θ is still ${percent(theta)}. Try more bytes.`);
        }
        if (wasteful) return again(`θ is ${percent(theta)}, which is good enough. Now try fewer bytes.`);
        const settled = guess ? `, and your bet was ${num(guess)}` : "";
        return done(
          `${plural(budget, "byte")} are enough${settled}. ` +
            `A list needs up to ${num(longest / budget)} times as many bytes as this digest. ` +
            `We know that the error is at most θ\u00a0=\u00a0${percent(theta)}. ` +
            `The median’s real error is ${percent(overview.median.error)}.`,
        );
      },
    };
  },
};

const summary: Beat = {
  name: "summary",
  title: "That is the q-digest",
  initial: FIELD,
  async page(context) {
    const { sigma, k } = context.settings;
    const field = await fieldOf(context);
    const { exact } = (await overviewOf(context, field.model)).median;
    const buckets = sentBy(field, field.sensors[0]);
    const pane = paneWith(buckets, sigma, slotsOf(countsIn(buckets), sigma, k));
    const own = changed(FIELD, pick(context.settings, ["edits", "values", "k"]));
    return {
      scene: film(context, {
        label: "The sensors, and the base station’s digest",
        shot: () => summaryShot(field, pane, exact),
        narration: () => describeBuckets(pane.counts, sigma),
      }),
      text: html`
        <ul class="recap">
          <li>Buckets count the readings.</li>
          <li>A message has at most 4k&nbsp;+&nbsp;1 entries.</li>
          <li>Slots add up, so merging is safe.</li>
          <li>The doubt is at most levels × slots.</li>
        </ul>
      `,
      task: "Now try it yourself.",
      ends: true,
      inputs: button("Do the exercises", () => context.open({ view: "practice" })),
      action: () => ({ label: "Open it in the lab", run: () => context.open({ ...own, view: "network" }) }),
    };
  },
};

export const bytesChapter: Chapter = {
  title: "The whole network",
  beats: [backToTheField, secondBet, summary],
  numbered: [
    [backToTheField],
    [secondBet, LARGE_CASE],
    [secondBet, { sensors: 4000, budget: 80, rule: "spread" }],
    [summary],
  ],
  linked: 3,
};
